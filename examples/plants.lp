\ Four plants that share nothing, so that their bases multiply.
\ Two have a tie between products, one has a limit to spare, and one has both.
Maximize
 profit: x1 + x2 + y1 + y2 + z + w1 + w2
Subject To
 a: x1 + x2 <= 4
 b: y1 + y2 <= 6
 c1: z <= 3
 c2: 2 z <= 6
 c3: 3 z <= 9
 d1: w1 + w2 <= 5
 d2: w1 <= 5
End
