\ expect: min 0 | x 1 -inf..inf; y 0 -inf..2; w 0 -inf..inf | a 1*x -inf..4
Minimize
 x
Subject To
 a: -inf <= x <= 4
Bounds
 -Infinity <= x <= +INF
 -1e30 <= y <= 2
 w Free
End
