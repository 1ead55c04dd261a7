-- Unsaved typing, a row for each form. The place is a digest of the user and the record that the form is for.
create table inlay_draft (
    id       char(36) not null primary key,
    tenant   varchar(100) not null,
    username varchar(255) not null,
    place    char(64) not null,
    kept_at  timestamp(6) not null,
    content  varchar(1048576) not null
);

create index inlay_draft_place on inlay_draft (username, place);
create index inlay_draft_expiry on inlay_draft (tenant, kept_at);
