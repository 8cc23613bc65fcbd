-- How a run's profit reads in lists: as a cost where nothing earns revenue, and in which unit.
alter table run
  add column least_cost boolean not null default false,
  add column money      text    not null default '';
