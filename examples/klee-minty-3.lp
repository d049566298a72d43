\ The Klee-Minty cube: Dantzig's rule visits all eight corners.
Maximize
 z: 4 x1 + 2 x2 + x3
Subject To
 s1: x1 <= 5
 s2: 4 x1 + x2 <= 25
 s3: 8 x1 + 4 x2 + x3 <= 125
End
