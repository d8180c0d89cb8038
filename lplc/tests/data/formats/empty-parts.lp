\ expect: min 0 | x 0 0..inf | a -1..inf; b 1*x 1..inf
Minimize
 obj:
Subject To
 a: 0 >= -1
 b: x >= 1
End
