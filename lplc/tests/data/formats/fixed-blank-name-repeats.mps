* expect: min 0 | X 1 0..3 | A 2*X -inf..4; B 5*X 6..inf
NAME
ROWS
 N  Z
 L  A
 G  B
COLUMNS
    X         Z         1
              A         2              B         5
RHS
    R         A         4
              B         6
BOUNDS
 UP           X         3
ENDATA
