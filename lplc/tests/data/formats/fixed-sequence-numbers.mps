* expect: min 0 | X 1 0..inf | A 2*X -inf..0
NAME                                                                    SEQ00000
ROWS                                                                    SEQ00001
 N  Z                                                                   SEQ00002
 L  A                                                                   SEQ00003
COLUMNS                                                                 SEQ00004
    X         Z         1              A         2                      SEQ00005
ENDATA                                                                  SEQ00006
