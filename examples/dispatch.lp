\ Power for a day and a night, at least cost. Plants with the same cost can share
\ their load in many ways, and a demand that just fills the cheap plants has two prices.
Minimize
 cost: 20 hydro_day + 45 gas_north_day + 45 gas_south_day + 45 import_day + 90 peaker_day
     + 20 hydro_night + 5 wind_east_night + 5 wind_west_night + 45 gas_north_night
Subject To
 demand_day:   hydro_day + gas_north_day + gas_south_day + import_day + peaker_day = 900
 demand_night: hydro_night + wind_east_night + wind_west_night + gas_north_night = 420
 reservoir:    hydro_day + hydro_night <= 300
 pipeline:     gas_north_day + gas_south_day <= 480
 wind_line:    wind_east_night + wind_west_night <= 420
Bounds
 gas_north_day <= 350
 gas_south_day <= 250
 import_day <= 200
 wind_east_night <= 300
 wind_west_night <= 260
End
