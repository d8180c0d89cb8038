* expect: min 0 | x 1 -inf..inf | a 2*x -inf..0
NAME
ROWS
 N z
 L a
COLUMNS
 x z 1 a 2
BOUNDS
 LO b x -1e30
 UP b x 1E+31
ENDATA
