create table policy (
    id     bigint auto_increment primary key,
    number varchar(20)  not null unique,
    holder varchar(100) not null
);

create table claim (
    id          bigint auto_increment primary key,
    title       varchar(100)   not null,
    policy_id   bigint         not null,
    occurred_on date           not null,
    handler     varchar(100)   not null,
    status      varchar(20)    not null,
    payout      decimal(10, 2) not null,
    foreign key (policy_id) references policy (id)
);

insert into policy (number, holder) values
    ('H-20417', 'Ingrid Solberg'),
    ('H-20562', 'Daniel Okafor'),
    ('H-20788', 'Lucia Ferrari');

insert into claim (title, policy_id, occurred_on, handler, status, payout) values
    ('Bicycle stolen from the yard', 2, '2025-09-14', 'maria', 'SETTLED', 640),
    ('Hail broke the skylight',      3, '2025-10-02', 'tom',   'SETTLED', 915),
    ('Burst pipe in the kitchen',    1, '2025-11-23', 'maria', 'OPEN',    0),
    ('Storm blew down the fence',    2, '2025-12-05', 'tom',   'OPEN',    0),
    ('Lightning damaged the TV',     3, '2025-12-11', 'maria', 'OPEN',    0);
