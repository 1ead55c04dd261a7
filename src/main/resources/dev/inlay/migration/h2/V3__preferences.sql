create table inlay_preference (
    username varchar(255)   not null,
    name     varchar(400)   not null,
    content  varchar(16000) not null,
    primary key (username, name)
);
