* expect: min 0 | x 150 0..inf; $y 0 0..inf | a 0.02*x 1*$y -inf..0
NAME
ROWS
* a comment
 N	z	$ the objective
 L	a
COLUMNS
	x	z	1.5D2	$ its price
 x a 2d-2
 $y a 1
ENDATA