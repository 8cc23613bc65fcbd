-- An invitation that a token made ends with that token.
alter table invitation add column token_id uuid references credential on delete cascade;
create index on invitation (token_id);

-- The run whose plan this one started from. It may be deleted later, and so is no reference.
alter table run add column start_run_id uuid;
