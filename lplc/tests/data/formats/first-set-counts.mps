* expect: min 0 | x 1 0..5 | a 2*x 3..4 | warned
NAME
ROWS
 N z
 L a
COLUMNS
 x z 1 a 2
RHS
 r a 4
 r2 a 8
RANGES
 g a 1
 g2 a 2
BOUNDS
 UP b x 5
 UP b2 x 6
ENDATA
