-- The roles that are made in the browser. The stamp is new at each save, and the content is versioned JSON.
create table inlay_role (
    id      bigint       not null auto_increment primary key,
    tenant  varchar(100) not null,
    name    varchar(100) not null,
    stamp   varchar(36)  not null,
    content mediumtext   not null,
    constraint inlay_role_name unique (tenant, name)
) engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin;

create table inlay_user_attribute (
    user_id bigint       not null,
    name    varchar(100) not null,
    content varchar(255) not null,
    primary key (user_id, name),
    constraint inlay_user_attribute_user foreign key (user_id) references inlay_user (id) on delete cascade
) engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin;

-- The change of a role has the user_id 0, and the tenant of the role.
alter table inlay_user_change
    add column tenant varchar(100) not null default '',
    add column old_content mediumtext,
    add column new_content mediumtext;
