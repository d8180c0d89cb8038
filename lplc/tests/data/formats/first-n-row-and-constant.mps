* expect: min -7 | x 1 0..inf | a 2*x -inf..0 | warned
NAME
ROWS
 L a
 N z
 N other
COLUMNS
 x z 1 a 2
 x other 9
RHS
 r z 7 other 3
ENDATA
