-- Unsaved typing, a row for each form. The place is a digest of the user and the record that the form is for.
create table inlay_draft (
    id       varchar(36) collate "C" not null primary key,
    tenant   varchar(100) collate "C" not null,
    username varchar(255) collate "C" not null,
    place    varchar(64) collate "C" not null,
    kept_at  timestamp(6) not null,
    content  text not null
);

create index inlay_draft_place on inlay_draft (username, place);
create index inlay_draft_expiry on inlay_draft (tenant, kept_at);
