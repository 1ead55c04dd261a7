-- One script for H2 and MySQL. MySQL runs the comments that start with an exclamation mark, and H2 skips them.

create table branch (
    id    bigint      not null auto_increment primary key,
    name  varchar(60) not null,
    clerk varchar(60),
    constraint branch_name unique (name),
    constraint branch_clerk unique (clerk)
) /*! default charset = utf8mb4 */;

create table customer (
    id             bigint         not null auto_increment primary key,
    name           varchar(120)   not null,
    trade          varchar(20)    not null,
    branch_id      bigint         not null,
    contact        varchar(120),
    email          varchar(190),
    website        varchar(190),
    street         varchar(120),
    city           varchar(60)    not null,
    credit_limit   decimal(10, 2) not null,
    on_hold        boolean        not null,
    customer_since date           not null,
    deleted        boolean        not null,
    constraint customer_branch foreign key (branch_id) references branch (id)
) /*! default charset = utf8mb4 */;

create table category (
    id        bigint       not null auto_increment primary key,
    name      varchar(60)  not null,
    parent_id bigint,
    path      varchar(255) not null,
    colour    int,
    constraint category_path unique (path),
    constraint category_parent foreign key (parent_id) references category (id)
) /*! default charset = utf8mb4 */;

create table author (
    id         bigint      not null auto_increment primary key,
    first_name varchar(60) not null,
    last_name  varchar(60) not null,
    born_on    date,
    website    varchar(190),
    biography  varchar(2000)
) /*! default charset = utf8mb4 */;

create table book (
    id           bigint        not null auto_increment primary key,
    title        varchar(160)  not null,
    slug         varchar(190)  not null,
    isbn         varchar(13)   not null,
    binding      varchar(20)   not null,
    published_on date,
    blurb        varchar(2000),
    list_price   decimal(8, 2) not null,
    cost_price   decimal(8, 2) not null,
    stock        int           not null,
    in_print     boolean       not null,
    cover        mediumblob,
    constraint book_slug unique (slug),
    constraint book_isbn unique (isbn)
) /*! default charset = utf8mb4 */;

create table book_category (
    book_id     bigint not null,
    category_id bigint not null,
    primary key (book_id, category_id),
    constraint book_category_book foreign key (book_id) references book (id),
    constraint book_category_category foreign key (category_id) references category (id)
);

create table credit (
    id        bigint      not null auto_increment primary key,
    book_id   bigint      not null,
    author_id bigint      not null,
    role      varchar(20) not null,
    position  int         not null,
    constraint credit_position unique (book_id, position),
    constraint credit_book foreign key (book_id) references book (id),
    constraint credit_author foreign key (author_id) references author (id)
) /*! default charset = utf8mb4 */;

create table sales_order (
    id          bigint         not null auto_increment primary key,
    branch_id   bigint         not null,
    number      int            not null,
    customer_id bigint         not null,
    status      varchar(20)    not null,
    ordered_on  date           not null,
    due_on      date,
    urgent      boolean        not null,
    notes       varchar(2000),
    total       decimal(12, 2) not null,
    changed_at  ${instant},
    changed_by  varchar(190),
    constraint sales_order_number unique (branch_id, number),
    constraint sales_order_branch foreign key (branch_id) references branch (id),
    constraint sales_order_customer foreign key (customer_id) references customer (id)
) /*! default charset = utf8mb4 */;

create index sales_order_ordered_on on sales_order (ordered_on);

create table order_line (
    id         bigint        not null auto_increment primary key,
    order_id   bigint        not null,
    book_id    bigint        not null,
    quantity   int           not null,
    unit_price decimal(8, 2) not null,
    constraint order_line_order foreign key (order_id) references sales_order (id),
    constraint order_line_book foreign key (book_id) references book (id)
);

create table shipment (
    id            bigint      not null auto_increment primary key,
    order_id      bigint      not null,
    carrier       varchar(20) not null,
    dispatched_at ${local_date_time},
    delivered_on  date,
    instructions  varchar(200),
    constraint shipment_order foreign key (order_id) references sales_order (id)
) /*! default charset = utf8mb4 */;

create table parcel (
    id            bigint        not null auto_increment primary key,
    shipment_id   bigint        not null,
    tracking_code varchar(30)   not null,
    weight        decimal(5, 1) not null,
    fragile       boolean       not null,
    constraint parcel_tracking_code unique (tracking_code),
    constraint parcel_shipment foreign key (shipment_id) references shipment (id)
) /*! default charset = utf8mb4 */;

create table demo_state (
    id     int     not null primary key,
    seeded boolean not null
);

insert into demo_state (id, seeded) values (1, false);
