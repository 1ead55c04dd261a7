create table inlay_preference (
    username varchar(255) not null,
    name     varchar(400) not null,
    content  text         not null,
    primary key (username, name)
) engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin;
