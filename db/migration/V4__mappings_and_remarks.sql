-- What a team has said that its own sheets and headings mean, as JSON.
alter table team add column mapping text;

-- What the reader guessed or left out in the file that a revision comes from, as JSON.
alter table revision add column remarks text;
