\ expect: min 7 | x 1 0..inf; y 0 0..inf | a 1*x 3..inf; b 1*x 1*y -inf..5; c 1*x -2*y 1..inf
Minimize
 3 + x + 4
Subject To
 a: x + 2 >= 5
 b: 4 >= x + y - 1
 c: x >= 2 y + 1
End
