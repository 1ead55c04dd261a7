create table inlay_counter (
    name      varchar(190) not null,
    group_key varchar(190) not null,
    issued    bigint       not null,
    primary key (name, group_key)
) engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin;
