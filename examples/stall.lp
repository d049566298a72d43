\ Three constraints meet at (4, 0), where the simplex method spends a pivot without moving.
Maximize
 z: 3 x1 + 2 x2
Subject To
 s1: 2 x1 - x2 <= 8
 s2: x1 <= 4
 s3: x1 + x2 <= 7
 s4: x2 <= 5
End
