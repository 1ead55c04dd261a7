-- Keys, relations and names, alike on every database. Each vendor's file adds its own types.
create table country (code char(2) primary key, name varchar(40) not null unique);
insert into country values ('DE', 'Germany'), ('JP', 'Japan');

-- A circle, two references to one table, and a reference to a unique column that is not the key.
create table department (id ${counter}, name varchar(40) not null, head_id int);
create table employees (
    id ${counter},
    first_name varchar(20) not null,
    last_name varchar(20) not null,
    badge varchar(8) unique,
    password_hash varchar(72),
    department_id int,
    mentor_id int,
    country_code char(2) default 'DE',
    foreign key (department_id) references department (id),
    foreign key (mentor_id) references employees (id),
    foreign key (country_code) references country (code));
alter table department add foreign key (head_id) references employees (id);
insert into department (name) values ('Sales'), ('Stores');
insert into employees (first_name, last_name, badge, password_hash, department_id)
values ('Ines', 'Varga ', 'b-1', 'hash-of-ines', 1), ('Omar', 'Lund', 'b-2', null, 2);
update department set head_id = id;
update employees set mentor_id = 1 where id = 2;

create table "order" (
    id ${counter},
    "select" varchar(10),
    "class" int,
    sold_by int not null,
    packed_by int,
    checker_badge varchar(8),
    total decimal(10, 2) default 0 not null,
    foreign key (sold_by) references employees (id),
    foreign key (packed_by) references employees (id),
    foreign key (checker_badge) references employees (badge));
insert into "order" ("select", "class", sold_by, packed_by, checker_badge, total) values ('a', 1, 1, 2, 'b-2', 7), ('', null, 2, null, null, 0);

-- A composite key that takes in a reference, and one that takes in that.
create table order_line (
    order_id int not null,
    line_no int not null,
    price decimal(10, 2) not null,
    quantity int default 1 not null,
    primary key (order_id, line_no),
    foreign key (order_id) references "order" (id));
insert into order_line values (1, 1, 2.50, 2), (1, 2, 2.00, 1);
create table line_remark (
    order_id int not null,
    line_no int not null,
    place int not null,
    words varchar(40),
    primary key (order_id, line_no, place),
    foreign key (order_id, line_no) references order_line (order_id, line_no));
insert into line_remark values (1, 1, 1, 'Gift wrap');
create table claim (
    id ${counter},
    order_id int,
    line_no int,
    reason varchar(40),
    foreign key (order_id, line_no) references order_line (order_id, line_no));
insert into claim (order_id, line_no, reason) values (1, 2, 'Torn'), (null, null, 'Late');

-- A key that is a reference.
create table passport (employee_id int primary key, serial_no varchar(12), foreign key (employee_id) references employees (id));
insert into passport values (1, 'X1');

-- References that share a column with each other and with the key.
create table tenant (id int primary key, name varchar(20));
create table account (
    tenant_id int not null, id int not null, name varchar(20),
    primary key (tenant_id, id), foreign key (tenant_id) references tenant (id));
create table ticket (
    tenant_id int not null, id int not null, account_id int, subject varchar(20),
    primary key (tenant_id, id),
    foreign key (tenant_id) references tenant (id),
    foreign key (tenant_id, account_id) references account (tenant_id, id));
insert into tenant values (1, 'One'), (2, 'Two');
insert into account values (1, 1, 'First of one'), (2, 1, 'First of two'), (2, 2, 'Second of two');
insert into ticket values (2, 1, 1, 'Printer'), (1, 1, null, 'Door');

-- Link tables: a bare one, one with a counter, and one from a table to itself.
create table skill (id ${counter}, label varchar(20) not null);
insert into skill (label) values ('Forklift'), ('First aid');
create table employee_skill (
    employee_id int not null, skill_id int not null, primary key (employee_id, skill_id),
    foreign key (employee_id) references employees (id), foreign key (skill_id) references skill (id));
insert into employee_skill values (1, 1);
create table department_country (
    id ${counter}, department_id int not null, country_code char(2) not null, unique (department_id, country_code),
    foreign key (department_id) references department (id), foreign key (country_code) references country (code));
insert into department_country (department_id, country_code) values (1, 'JP');
create table skill_prerequisite (
    skill_id int not null, prerequisite_id int not null, primary key (skill_id, prerequisite_id),
    foreign key (skill_id) references skill (id), foreign key (prerequisite_id) references skill (id));
insert into skill_prerequisite values (1, 2);

-- Names that clash, are taken, or are no names in Java.
create table "Price List" ("List No" int primary key, "Unit Price (€)" decimal(8, 2), "unit_price" int, "2fa" varchar(5), "e-mail" varchar(30));
insert into "Price List" values (1, 9.99, 10, 'on', 'a@example.com');
create table price_list (id int primary key, country varchar(10), country_code char(2), foreign key (country_code) references country (code));
insert into price_list values (1, 'elsewhere', 'JP');
create table "顧客" ("番号" int primary key, "名前" varchar(20), "город" varchar(20));
insert into "顧客" values (1, '山田', 'Москва');
create table login (handle varchar(20) primary key, seen int);
insert into login values ('a/b c,d', 1);
create table "string" (id int primary key, "entity" varchar(5), "default" int);
insert into "string" values (1, 'x', 2);
create table "v1.notes" (id int primary key, "why?" varchar(10), "it's" varchar(10));
insert into "v1.notes" values (1, 'because', 'so');

-- No primary key: with a unique one in its place, with none, and a view.
create table voucher (serial_no varchar(10) not null unique, amount int);
insert into voucher values ('V1', 5);
create table event_log (happened varchar(20), employee_id int, foreign key (employee_id) references employees (id));
insert into event_log values ('twice', 2), ('twice', 2), (null, null);
create view headcount as select d.name as department, count(e.id) as heads from department d left join employees e on e.department_id = d.id group by d.name;

-- References to rows that are gone. Each vendor's file adds the constraints, unchecked.
create table orphan (id int primary key, note varchar(20), department_id int not null, badge varchar(8));
insert into orphan values (1, 'lost', 99, 'b-99'), (2, 'found', 1, 'b-1');
create table touched (id ${counter}, what varchar(20));

-- Keys that cannot name a row, and one that the database pads.
create table auth_token ("key" varchar(20) primary key, seen int);
insert into auth_token values ('bearer-of-ines', 1);
create table gauge (reading float4 primary key, name varchar(10));
insert into gauge values (0.1, 'Tenth');
create table currency (code char(5) primary key, name char(10));
insert into currency values ('EUR', 'Euro');

-- A row that another both refers to and is linked with.
create table tongue (id int primary key, name varchar(10));
create table film (id int primary key, tongue_id int not null, foreign key (tongue_id) references tongue (id));
create table film_tongue (
    film_id int not null, tongue_id int not null, primary key (film_id, tongue_id),
    foreign key (film_id) references film (id), foreign key (tongue_id) references tongue (id));
insert into tongue values (1, 'Basque');
insert into film values (1, 1);
insert into film_tongue values (1, 1);
