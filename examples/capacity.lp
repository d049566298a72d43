\ How much wind, solar, gas and battery to build, in GW, at the least yearly cost in millions.
\ The year is four typical days, each with a day half and a night half. Gas fills the gaps,
\ and a battery moves power from the day to the night at a loss of a tenth. The data are made up.
Minimize
 cost: 150 wind + 60 solar + 50 gas + 45 battery
     + 100 gas_winter_day + 100 gas_winter_night + 100 gas_spring_day + 100 gas_spring_night
     + 100 gas_summer_day + 100 gas_summer_night + 100 gas_autumn_day + 100 gas_autumn_night
Subject To
 winter_day:   0.50 wind + 0.10 solar + gas_winter_day - stored_winter >= 12
 winter_night: 0.55 wind + gas_winter_night + 0.9 stored_winter >= 9
 spring_day:   0.35 wind + 0.40 solar + gas_spring_day - stored_spring >= 10
 spring_night: 0.30 wind + gas_spring_night + 0.9 stored_spring >= 7
 summer_day:   0.15 wind + 0.60 solar + gas_summer_day - stored_summer >= 10
 summer_night: 0.20 wind + gas_summer_night + 0.9 stored_summer >= 6
 autumn_day:   0.40 wind + 0.25 solar + gas_autumn_day - stored_autumn >= 11
 autumn_night: 0.45 wind + gas_autumn_night + 0.9 stored_autumn >= 8
 plant_winter_day:   gas_winter_day - gas <= 0
 plant_winter_night: gas_winter_night - gas <= 0
 plant_spring_day:   gas_spring_day - gas <= 0
 plant_spring_night: gas_spring_night - gas <= 0
 plant_summer_day:   gas_summer_day - gas <= 0
 plant_summer_night: gas_summer_night - gas <= 0
 plant_autumn_day:   gas_autumn_day - gas <= 0
 plant_autumn_night: gas_autumn_night - gas <= 0
 store_winter: stored_winter - battery <= 0
 store_spring: stored_spring - battery <= 0
 store_summer: stored_summer - battery <= 0
 store_autumn: stored_autumn - battery <= 0
End
