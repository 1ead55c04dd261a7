select table_name, constraint_name, column_name, referenced_table_name, referenced_column_name,
       constraint_name in (
           select constraint_name from information_schema.referential_constraints
           where constraint_schema = database() and delete_rule = 'CASCADE')
from information_schema.key_column_usage
where table_schema = database() and referenced_table_schema = database()
order by constraint_name, ordinal_position
