-- A message to one person. It is deleted once sent, and has no due_at once it has been given up.
create table letter (
  id         uuid primary key,
  notice_id  uuid        not null references notice on delete cascade,
  account_id uuid        not null references account on delete cascade,
  attempts   integer     not null,
  due_at     timestamptz,
  error      text,
  created_at timestamptz not null
);
create index on letter (due_at);
create index on letter (notice_id);

alter table notice drop column mail_attempts;
