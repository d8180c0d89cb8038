* expect: min 0 | MY X 1 0..inf | ROW 1 2*MY X -inf..4
NAME          BLANKS
ROWS
 N  COST
 L  ROW 1
COLUMNS
    MY X      COST      1              ROW 1     2
RHS
    MY SET    ROW 1     4
ENDATA
