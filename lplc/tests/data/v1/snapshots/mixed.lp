Minimize
 cost: 2 x + 3 X + y
Subject To
 need: x + X + y >= 4
 x >= 0
 cap: y <= 1.5
End
trailing words
