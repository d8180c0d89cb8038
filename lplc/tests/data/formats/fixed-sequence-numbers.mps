* expect: min 0 | X 1 0..inf | A 2*X -inf..0
NAME
ROWS
 N  Z                                                                   SEQ00000
 L  A                                                                   SEQ00001
COLUMNS
    X         Z         1              A         2                      SEQ00002
ENDATA
