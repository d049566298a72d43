Maximize
 z: 2 x1 + x2
Subject To
 s1: x1 - x2 <= 2
 s2: -2 x1 + x2 <= 2
 s3: x1 - 2 x2 <= 1
End
