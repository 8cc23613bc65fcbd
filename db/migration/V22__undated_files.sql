-- A file that no run of its schedule has met yet belongs to no period.
alter table input alter column ended drop not null;
