-- Profits over different periods cannot be compared, and a revision is too large to be read just to tell.
alter table revision add column periods text;
update revision set periods = (
  select string_agg(name, E'\n' order by place)
  from json_array_elements_text(content::json -> 'periods') with ordinality as period(name, place))
where content like '%"periods"%';
