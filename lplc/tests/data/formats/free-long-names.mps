* expect: min 0 | a_long_column_name 1 0..inf | a_long_row_name 2*a_long_column_name -inf..0
NAME
ROWS
 N z
 L a_long_row_name
COLUMNS
 a_long_column_name z 1 a_long_row_name 2
ENDATA
