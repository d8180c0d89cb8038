Maximize
 z: x
Subject To
 a: x + y <= 4
Bounds
 x <= -3
General
 y
End
