create table inlay_user (
    id            bigint       not null auto_increment primary key,
    username      varchar(190) not null,
    password_hash varchar(255) not null,
    enabled       boolean      not null,
    constraint inlay_user_username unique (username)
) engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin;

create table inlay_user_role (
    user_id   bigint       not null,
    role_name varchar(100) not null,
    primary key (user_id, role_name),
    constraint inlay_user_role_user foreign key (user_id) references inlay_user (id) on delete cascade
) engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin;

-- Keys are ASCII in their URL form, which lets the indexes hold long ones.
create table inlay_history (
    id          bigint       not null auto_increment primary key,
    save_id     char(36)     character set ascii not null,
    saved_at    datetime(6)  not null,
    username    varchar(255) not null,
    root_entity varchar(190) not null,
    root_key    text         character set ascii collate ascii_bin not null,
    entity      varchar(190) not null,
    row_key     text         character set ascii collate ascii_bin not null,
    operation   varchar(16)  not null,
    changes     longtext     not null,
    index inlay_history_root (root_entity, root_key(190)),
    index inlay_history_row (entity, row_key(190))
) engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin;
