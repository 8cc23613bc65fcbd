alter table upload
  -- The revision that a waiting file is an edit of. What others save after it is merged.
  add column base    integer,
  -- The network that the file gave, as JSON, where the revision has a colleague's changes too.
  add column as_read text;

-- Whether saving its revision started the run.
alter table run add column of_new_revision boolean not null default false;
