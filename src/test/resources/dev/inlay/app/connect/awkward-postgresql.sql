alter table orphan add foreign key (department_id) references department (id) not valid;
alter table orphan add foreign key (badge) references employees (badge) not valid;

create type "Gadget State" as enum ('new', 'in use', 'PG-13', 'it''s gone');
create type part_of_day as enum ('early', 'late');
create domain percent as smallint check (value between 0 and 100);

create table gadget (
    id bigserial primary key,
    name varchar(12) not null unique,
    remark varchar(20) not null default '',
    colour varchar(10) default 'grey',
    state "Gadget State" not null default 'new',
    flags text[],
    tiny smallint,
    small percent,
    huge numeric,
    active boolean not null default true,
    mask bit(12),
    weight real,
    spec json,
    extra jsonb,
    story text,
    photo bytea,
    place point,
    address inet,
    cost money,
    span daterange,
    page xml,
    words tsvector,
    sold_on date,
    seen_at timestamp,
    synced_at timestamptz,
    opens time,
    took interval,
    token_no uuid default gen_random_uuid(),
    doubled int generated always as (tiny * 2) stored,
    added_at timestamp not null default now(),
    checked_at timestamp default now(),
    changed_at timestamp not null default now());
comment on column gadget.name is 'As printed on the box';
insert into gadget (name, state, flags, tiny, small, huge, mask, weight, spec, extra, story, photo, place, address, cost, span, page,
                    words, sold_on, seen_at, synced_at, opens, took)
values ('Full ', 'in use', '{a+,"c d"}', -128, 100, 18446744073709551615.000, b'101000000101', 0.123456789,
        '{"b": 1.50,  "a": [null]}', '{"k": 1}', e'one\r\ntwo ', '\x00ff00', '(1,2)', '10.0.0.0/8', 1234.5, '[2024-01-01,2024-02-01)',
        '<a/>', 'a b', '2024-02-29', '2024-03-31 02:30:00.000001', '2024-03-31 02:30:00+05', '08:30:00', '100:30:00');
insert into gadget (name) values ('Empty');
insert into gadget (name, huge, weight, sold_on, seen_at, synced_at, added_at)
values ('Zero', 'NaN', 'NaN', '-infinity', 'infinity', 'infinity', '-infinity'), ('Half zero', 1, 1, '-infinity', null, null, '2020-01-01');

create function gadget_touched() returns trigger language plpgsql as
    'begin insert into touched (what) values (new.name); new.changed_at = clock_timestamp(); return new; end';
create trigger gadget_touched before update on gadget for each row execute function gadget_touched();
create function gadget_guard() returns trigger language plpgsql as
    'begin if new.name = ''Forbidden'' then raise ''no''; end if; new.colour = upper(new.colour); return new; end';
create trigger gadget_guard before insert on gadget for each row execute function gadget_guard();

create table device (id uuid primary key default gen_random_uuid(), name varchar(10));
insert into device values ('01234567-89ab-4def-8123-456789abcdef', 'Phone');
create table reading (
    id int generated always as identity, taken_on date not null, device_id uuid references device, amount int,
    primary key (id, taken_on)) partition by range (taken_on);
create table reading_rest partition of reading default;
insert into reading (taken_on, device_id, amount) values ('2024-01-01', '01234567-89ab-4def-8123-456789abcdef', 3);
create table fingerprint (digest bytea primary key, name varchar(10));
insert into fingerprint values ('\x00ff', 'Thumb');
create table shift (part part_of_day primary key, hours int);
insert into shift values ('late', 8);
create table site (id int primary key, name varchar(10), spot point not null);
insert into site values (1, 'Yard', '(3,4)');
create view gadget_view as select name, state, spec, photo, place, sold_on, active, mask, page from gadget;

create table project (tenant_id int references tenant, id serial, name text, primary key (tenant_id, id));
create materialized view legacy as select 1 as id, 'Old' as name;
create foreign data wrapper nothing_behind;
create server nowhere foreign data wrapper nothing_behind;
create foreign table broken (id int) server nowhere;
