\ expect: min 0 | FREE 1 -inf..inf; ST 2 0..3 | bounds 1*FREE 1..inf; end 1*FREE 1*ST -inf..9; R3 1*ST 1..inf
Minimize
 max: FREE + 2 ST
Subject To
 bounds: FREE >= 1
 end: ST + FREE <= 9
 ST >= 1
Bounds
 FREE free
 ST <= 3
End
