\ expect: min 0 | x 3 0..inf; y 0 0..inf | a 3*x 1..inf
Minimize
 x + 2x
Subject To
 a: x + y + 2 x - y >= 1
End
