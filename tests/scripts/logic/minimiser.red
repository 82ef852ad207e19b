rlset integers$
rlsimpl(z > 2 or (cong(z + 2, 0, 3) and z = 2));
% Residue classes join.
rlsimpl(cong(x, 1, 6) or cong(x, 3, 6) or cong(x, 5, 6));
rlsimpl((cong(x, 0, 3) and y > 0) or (cong(x, 1, 3) and y > 0));
% Neighbours merge.
rlsimpl((x = 1 and y > 0) or (x = 2 and y > 0) or (x = 3 and y > 0));

rlset reals$
% Truth that no single atom shows.
rlsimpl(x < y and y < z and z < x);
rlsimpl(x + y > 0 or x <= 0 or y <= 0);
rlsimpl(x > 0 and y > 0 and x + y > 0);
rlsimpl((x > 0 and y > 0 and x > y) or (x > 0 and y > 0 and x <= y));
% The complement is shorter.
rlsimpl((a > 0 and c > 0) or (a > 0 and d > 0) or (b > 0 and c > 0) or (b > 0 and d > 0));
% Under assumptions, and inside quantifiers.
rlsimpl(a + b > 0 and c > 0, {a > 0, b > 0});
rlsimpl ex(x, x > 0 and y > 0 and x + y > 0 and x < z);
rlquine((x > 0 and y > 0) or (x <= 0 and z > 0) or (y > 0 and z > 0));
