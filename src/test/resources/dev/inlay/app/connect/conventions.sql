create table schema_migrations (version varchar(255) primary key);
create table sessions (id ${counter}, session_id varchar(255) not null, data text);
create table articles (id ${counter}, title varchar(80) not null, type varchar(80), lock_version int default 0 not null,
    created_at ${time} not null, updated_at ${time} not null);
insert into articles (title, type, created_at, updated_at) values ('First', 'Review', '2026-01-01 12:00:00', '2026-01-01 12:00:00');
create table quotes (id ${counter}, line_items_count int default 0 not null);
create table line_items (id ${counter}, quote_id int not null, quantity int, foreign key (quote_id) references quotes (id));
create table events (id ${counter}, name varchar(80), seats_count int default 0 not null);
create table seats (id ${counter}, event_id int not null, foreign key (event_id) references events (id) on delete cascade);
insert into events (name, seats_count) values ('Gala', 200);
insert into seats (event_id) values (1);
create table forums (id ${counter}, name varchar(80), remarks_count int);
create table remarks (id ${counter}, forum_id int, body varchar(80), foreign key (forum_id) references forums (id));
insert into forums (name, remarks_count) values ('One', 1), ('Two', null);
insert into remarks (forum_id, body) values (1, 'First');
create table boards (id ${counter}, name varchar(80), pins_count int);
create table pins (id ${counter}, board_id int, body varchar(80), archived_at ${time} null, foreign key (board_id) references boards (id));
insert into boards (name, pins_count) values ('One', 1);
insert into pins (board_id, body) values (1, 'First');
create table photos (id ${counter}, name varchar(80), reactions_count bigint not null);
create table reactions (id ${counter}, subject_type varchar(80), subject_id int);
insert into photos (name, reactions_count) values ('One', 4);
create table bills (id ${counter}, total decimal(9, 2));
create table charges (id ${counter}, bill_id int not null, amount decimal(9, 2) not null, deleted_at ${time} null,
    foreign key (bill_id) references bills (id));
insert into bills (total) values (30);
insert into charges (bill_id, amount, deleted_at) values (1, 10, null), (1, 20, null), (1, 400, '2026-01-01 12:00:00');
create table imports (id ${counter}, name varchar(80) not null, created_at ${time} not null, updated_at ${time} not null);

create table migrations (id ${counter}, migration varchar(255) not null, batch int not null);
create table failed_jobs (id ${counter}, payload text not null);
create table cache (id ${counter}, expiration int not null);
create table jobs (id ${counter}, name varchar(80) not null);
create table tickets (id char(26) primary key, subject varchar(80) not null, owner_type varchar(80), owner_id int,
    created_at ${time} null, updated_at ${time} null, deleted_at ${time} null);
insert into tickets (id, subject, owner_type, owner_id) values ('01arz3ndektsv4rrffq69g5fav', 'Old', concat('App', ${backslash}, 'Team'), 1);

create table django_migrations (id ${counter}, app varchar(255) not null, name varchar(255) not null);
create table shop_gadget (id char(32) primary key, name varchar(80) not null, remark text not null, batch char(32));
create table shop_repair (id ${counter}, gadget_id char(32), foreign key (gadget_id) references shop_gadget (id));
insert into shop_gadget values ('29e61b4e4b97472eb71bc1e821fb4805', 'Kettle', 'Red', null), ('7', 'Odd', 'Blue', null);
create table shop_deliverymethod (id ${counter}, name varchar(80) not null);
create table shop_order (id ${counter}, placed ${time} not null, method_id int,
    foreign key (method_id) references shop_deliverymethod (id));
create table shop_orderline (id ${counter}, quantity int not null, order_id int not null, created ${time} not null,
    foreign key (order_id) references shop_order (id));
create table shop_upload (id ${counter}, digest char(32) not null unique);
insert into shop_upload (digest) values ('d41d8cd98f00b204e9800998ecf8427e');
create table shop_category (id ${counter}, name varchar(80) not null);
create table blog_category (id ${counter}, name varchar(80) not null);

create table country (country_id int primary key, code varchar(2), country varchar(50) not null);
insert into country values (1, 'NO', 'Norway');
create table post (id ${counter}, post_title text not null, post_name varchar(200), excerpt_title text not null);
insert into post (post_title, post_name, excerpt_title) values ('Hello there', 'hello-there', '');
create table site (id int primary key, directions varchar(1000), street varchar(1000), city varchar(1000));
insert into site values (1, 'Second left', 'Storgata 1', 'Oslo');
create table device (id int primary key, descr varchar(80), serial_no varchar(20), uuid char(32) unique);
insert into device values (1, 'Grey', 'SN-1', '77caeaa09a8d4ea483a30ffc8e1349e7');
create table posts (id int primary key);
create table film (id int primary key, title varchar(80) not null);
create table inventory (id int primary key, film_id int not null, foreign key (film_id) references film (id));
create table rental (id ${counter}, inventory_id int not null, country_id int not null,
    foreign key (inventory_id) references inventory (id), foreign key (country_id) references country (country_id));
insert into film values (1, 'Alien'), (2, 'Brazil');
insert into inventory values (8, 1), (9, 2);
insert into rental (inventory_id, country_id) values (8, 1);
