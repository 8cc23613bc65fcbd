-- db-scheduler keeps the times of schedules and mail. Its tables have the columns of run_ticket.
create table schedule_task (like run_ticket including all);
create table mail_task (like run_ticket including all);

insert into schedule_task (task_name, task_instance, execution_time, picked, version)
select 'fire', id || ' ' || next_at, next_at, false, 1 from schedule where next_at is not null;

insert into mail_task (task_name, task_instance, execution_time, picked, version)
select 'address', id::text, mail_at, false, 1 from notice where mail_at is not null;

-- A letter that has been given up has no task.
insert into mail_task (task_name, task_instance, execution_time, picked, version, consecutive_failures)
select 'send', id::text, due_at, false, 1, attempts from letter where due_at is not null;

alter table letter drop column due_at;
drop index schedule_next_at_idx;
drop index notice_mail_at_idx;
