* expect: min 0 | u 1 0..4; l 1 -2..inf; x 1 3..3; r 1 -inf..inf; m 1 -inf..inf; p 1 0..inf | 
NAME
ROWS
 N z
COLUMNS
 u z 1
 l z 1
 x z 1
 r z 1
 m z 1
 p z 1
BOUNDS
 UP b u 4
 LO b l -2
 FX b x 3
 FR b r
 MI b m
 UP b p 1
 PL b p
ENDATA
