-- Saves that wait for an approval, and what became of them. The proposal is what is shown, and the content what is saved.
create table inlay_approval (
    id             bigint not null auto_increment primary key,
    request_key    char(36) character set ascii not null,
    tenant         varchar(100) not null,
    host_filters   varchar(64) not null,
    entity         varchar(190) not null,
    row_key        text character set ascii collate ascii_bin,
    history_id     bigint not null,
    status         varchar(16) not null,
    roles          text not null,
    asker          varchar(255) not null,
    asker_name     varchar(255) not null,
    asker_id       char(64) character set ascii not null,
    asker_state    mediumtext not null,
    asked_at       datetime(6) not null,
    decider        varchar(255),
    decider_name   varchar(255),
    decided_at     datetime(6),
    reason         text,
    replaced_by    char(36) character set ascii,
    reverts        char(36) character set ascii,
    digest         char(64) character set ascii not null,
    proposal_bytes integer not null,
    proposal       mediumtext not null,
    content        mediumtext not null,
    constraint inlay_approval_key unique (request_key),
    index inlay_approval_status (status, id),
    index inlay_approval_row (entity, row_key(190)),
    index inlay_approval_asker (asker_id, id),
    index inlay_approval_digest (digest)
) engine = InnoDB default charset = utf8mb4 collate = utf8mb4_bin;

alter table inlay_history
    add column approver varchar(255),
    add column approver_name varchar(255);
