* expect: min 0 | x 1 0..inf | b 3*x 1..inf | warned
NAME
ROWS
 N z
 L a
 G b
COLUMNS
 x z 1 a 2
 x b 3
RHS
 r a 1e30 b 1
ENDATA
