* expect: min 0 | x 1 -inf..5 | a 2*x 3..4
NAME
ROWS
 N z
 L a
COLUMNS
 x z 1 a 2
RHS
 a 4
RANGES
 a 1
BOUNDS
 MI x
 UP x 5
ENDATA
