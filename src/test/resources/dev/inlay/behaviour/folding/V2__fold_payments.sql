alter table payment add column method varchar(10);
alter table payment add column last_digits varchar(4);
alter table payment add column iban varchar(34);

update payment
set method      = 'CARD',
    last_digits = (select c.last_digits from card_payment c where c.id = payment.id)
where id in (select id from card_payment);

update payment
set method = 'BANK',
    iban   = (select b.iban from bank_payment b where b.id = payment.id)
where id in (select id from bank_payment);

drop table card_payment;
drop table bank_payment;
