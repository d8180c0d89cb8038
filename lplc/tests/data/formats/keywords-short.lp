\ expect: max 0 | x 1 1..inf | R1 1*x -inf..4
MAX x
ST
 x < 4
BOUND
 x > 1
END
