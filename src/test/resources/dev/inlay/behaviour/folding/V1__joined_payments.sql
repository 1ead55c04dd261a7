create table payment (
    id     bigint ${generated} primary key,
    name   varchar(100),
    amount decimal(10, 2)
);

create table card_payment (
    id          bigint not null primary key,
    last_digits varchar(4),
    foreign key (id) references payment (id)
);

create table bank_payment (
    id   bigint not null primary key,
    iban varchar(34),
    foreign key (id) references payment (id)
);
