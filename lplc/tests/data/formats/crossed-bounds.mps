* expect: min 0 | x 1 0..-5 | a 2*x -inf..0
NAME
ROWS
 N z
 L a
COLUMNS
 x z 1 a 2
BOUNDS
 UP b x -5
 LO b x 0
ENDATA
