* expect: max 0 | x 1 0..inf | a 2*x -inf..0
NAME
OBJSENSE
    MAX
ROWS
 N z
 L a
COLUMNS
 x z 1 a 2
ENDATA
