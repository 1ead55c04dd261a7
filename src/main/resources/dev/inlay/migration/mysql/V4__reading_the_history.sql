alter table inlay_history
    add column display_name varchar(255),
    add column action_label varchar(255),
    add column reverts char(36) character set ascii,
    add index inlay_history_save (save_id),
    add index inlay_history_user (username),
    add index inlay_history_time (saved_at),
    add index inlay_history_reverts (reverts);

create table inlay_history_parent (
    id      bigint       not null auto_increment primary key,
    save_id char(36)     character set ascii not null,
    entity  varchar(190) not null,
    row_key text         character set ascii collate ascii_bin not null,
    index inlay_history_parent_row (entity, row_key(190))
) engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin;
