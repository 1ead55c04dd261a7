create table claim_item (
    id          bigint auto_increment primary key,
    claim_id    bigint         not null,
    description varchar(100)   not null,
    cost        decimal(10, 2) not null,
    foreign key (claim_id) references claim (id)
);

insert into claim_item (claim_id, description, cost) values
    (1, 'Touring bicycle', 790),
    (2, 'New skylight, fitted', 1065),
    (3, 'Emergency plumber', 380),
    (3, 'Oak floor, 12 square metres', 1560),
    (4, 'Six fence panels', 540),
    (5, 'Television', 720);
