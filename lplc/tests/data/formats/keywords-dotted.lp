\ expect: max 0 | x 1 0..inf | c 1*x 4..4
Maximum
 x
s.t.
 c: x = 4
Generals
Binaries
End
