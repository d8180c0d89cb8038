\ expect: min 0 | x 1 0..inf; y 0 0..inf | R1_2 1*x 2..inf; R1 1*y 1..inf; R3 -1*x 1*y -inf..3
Minimize
 x
Subject To
 x >= 2
 R1: y >= 1
 - x + y <= 3
End
