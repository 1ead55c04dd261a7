-- Only a built-in account has a user_id; a user of the application's is known by name alone.
create table inlay_token (
    id           bigint       not null auto_increment primary key,
    username     varchar(255) not null,
    user_id      bigint,
    name         varchar(200) not null,
    token_hash   char(64)     character set ascii not null,
    roles        text         not null,
    created_at   datetime(6)  not null,
    expires_at   datetime(6)  not null,
    last_used_at datetime(6),
    constraint inlay_token_hash unique (token_hash),
    constraint inlay_token_user foreign key (user_id) references inlay_user (id) on delete cascade,
    index inlay_token_username (username(190))
) engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin;

create table inlay_secret (
    name   varchar(64) not null primary key,
    secret char(64)    character set ascii not null
) engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin;
