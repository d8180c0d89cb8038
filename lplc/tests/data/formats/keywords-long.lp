\ expect: min 0 | x 1 0..inf | R1 1*x 4..inf; R2 1*x -inf..9
minimise cost: x
such that
 x => 4
 x =< 9
end
