\ Beale's example: Dantzig's rule comes back to the first basis after six pivots.
Minimize
 z: - 0.75 x1 + 20 x2 - 0.5 x3 + 6 x4
Subject To
 s1: 0.25 x1 - 8 x2 - x3 + 9 x4 <= 0
 s2: 0.5 x1 - 12 x2 - 0.5 x3 + 3 x4 <= 0
 s3: x3 <= 1
End
