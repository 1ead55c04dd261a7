alter table inlay_user add column times_disabled int default 0 not null;

-- No foreign key, as the entries outlive their account.
create table inlay_user_change (
    id         bigint       not null auto_increment primary key,
    changed_at datetime(6)  not null,
    changed_by varchar(190) not null,
    user_id    bigint       not null,
    username   varchar(190) not null,
    kind       varchar(16)  not null,
    role_name  varchar(100) not null
) engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin;

create index inlay_user_change_user on inlay_user_change (user_id);
