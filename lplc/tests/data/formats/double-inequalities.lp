\ expect: min 0 | x 1 -1..2; y 0 3..4 | a 1*x 1*y 1..4; b 1*x -1*y -6..4
Minimize
 x
Subject To
 a: 1 <= x
    + y <= 4
 b: 5 >= x - y + 1 >= -5
Bounds
 -1 <= x <= 2
 4 >= y >= 3
End
