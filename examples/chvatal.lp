\ Chvatal's example of cycling. Each row is named after its slack.
Maximize
 z: 10 x1 - 57 x2 - 9 x3 - 24 x4
Subject To
 x5: 0.5 x1 - 5.5 x2 - 2.5 x3 + 9 x4 <= 0
 x6: 0.5 x1 - 1.5 x2 - 0.5 x3 + x4 <= 0
 x7: x1 <= 1
End
