* expect: min 0 | x 1 0..inf | l 7..10; g 10..13; e 10..13; f 7..10; p 10..10
NAME
ROWS
 N z
 L l
 G g
 E e
 E f
 L p
COLUMNS
 x z 1
RHS
 r l 10 g 10
 r e 10 f 10
 r p 10
RANGES
 r l -3 g -3
 r e 3 f -3
 r p 0
ENDATA
