-- Unsaved typing, a row for each form. The place is a digest of the user and the record that the form is for.
create table inlay_draft (
    id       char(36) character set ascii not null primary key,
    tenant   varchar(100) not null,
    username varchar(255) not null,
    place    char(64) character set ascii not null,
    kept_at  datetime(6) not null,
    content  mediumtext not null,
    index inlay_draft_place (username, place),
    index inlay_draft_expiry (tenant, kept_at)
) engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin;
