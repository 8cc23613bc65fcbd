-- A network's summary is a stored sentence, which calls an arc a connection.
update instance set summary = regexp_replace(summary, ' arc(s?)\y', ' connection\1');
