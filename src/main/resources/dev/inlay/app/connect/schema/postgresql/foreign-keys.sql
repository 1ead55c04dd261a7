select c.relname, k.conname, own.attname, target.relname, other.attname, k.confdeltype = 'c'
from pg_constraint k
     join pg_class c on c.oid = k.conrelid
     join pg_class target on target.oid = k.confrelid and target.relnamespace = c.relnamespace
     join pg_namespace n on n.oid = c.relnamespace
     cross join unnest(k.conkey, k.confkey) with ordinality part(own, other, place)
     join pg_attribute own on own.attrelid = c.oid and own.attnum = part.own
     join pg_attribute other on other.attrelid = target.oid and other.attnum = part.other
where n.nspname = current_schema() and k.contype = 'f'
order by k.conname, part.place
