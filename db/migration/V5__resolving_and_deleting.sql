alter table instance add column solve_on_revision boolean not null default false;

-- The solving time of deleted runs, which still counts against the day's limit, and when the last of them began.
alter table team
  add column deleted_seconds double precision not null default 0,
  add column deleted_run_at  timestamptz;

-- A report goes when any run that it shows is deleted. Earlier reports hold only copies of their runs' results, so
-- those are matched by method, revision and solving time; a run that was still going is matched without the time.
alter table report add column runs uuid[] not null default '{}';
update report set runs = array(
  select distinct run.id
  from json_array_elements(report.content::json -> 'sections') section, run
  where run.team_id = report.team_id and run.question is null and run.created_at <= report.created_at
    and run.revision = (section ->> 'revision')::integer
    and run.method = upper(replace(section -> 'result' ->> 'method', '-', '_'))
    and (run.seconds = (section -> 'result' ->> 'seconds')::double precision
      or (run.started_at <= report.created_at and coalesce(run.finished_at > report.created_at, true))));

create index on firing (previous_run_id);
create index on notice (run_id);
create index on notice (instance_id);
create index on batch (instance_id);
