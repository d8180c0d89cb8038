* expect: min 0 | x 1 -inf..-5 | a 2*x -inf..0 | warned
NAME
ROWS
 N z
 L a
COLUMNS
 x z 1 a 2
BOUNDS
 UP b x -5
ENDATA
