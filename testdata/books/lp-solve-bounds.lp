// bounds and a range
max: 2x - y;
cap: 2 x - y <= 6;
x <= 2;
-10 <= y <= 4;
