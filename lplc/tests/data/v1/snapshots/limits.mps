* Column HEAT_DRIFT is "HEAT DRIFT"
NAME          A FURNACE
ROWS
 N  COST
 G  MIX
 E  BALANCE
COLUMNS
    FUEL      COST      4
    FUEL      MIX       -1
    FUEL      BALANCE   2
    AIR       COST      1
    AIR       MIX       1
    HEAT_DRIFT  COST      -2
    HEAT_DRIFT  BALANCE   -3
RHS
    RHS       COST      -100
    RHS       MIX       2
    RHS       BALANCE   5
RANGES
    RNG       MIX       4
BOUNDS
 LO BND       FUEL      1
 UP BND       FUEL      8
 UP BND       AIR       10
 FR BND       HEAT_DRIFT
ENDATA
