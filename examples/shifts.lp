\ Three crews take three shifts. One assignment is cheapest, but many prices prove it.
Minimize
 cost: 2 a1 + 5 a2 + 6 a3 + 6 b1 + 3 b2 + 7 b3 + 5 c1 + 8 c2 + 4 c3
Subject To
 early: a1 + b1 + c1 = 1
 late:  a2 + b2 + c2 = 1
 night: a3 + b3 + c3 = 1
 crewA: a1 + a2 + a3 <= 1
 crewB: b1 + b2 + b3 <= 1
 crewC: c1 + c2 + c3 <= 1
End
