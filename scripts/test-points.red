% Weak elimination as in Lasaruk's thesis, and what each of its techniques gains.
rlset integers$

% Theorem 3.1.12 tries a whole period on both sides of each atom.
on rlpasfsymmetric$
off rlpasfgauss, rlpasfgc, rlpasfses, rlpasfsc, rlpasfconf, rlpasfbapprox$
choice := ex(x, (x > a or cong(x, 0, 10)) and 3x < b and 3x > c)$
rlatnum rlwqe choice;

% Structural sets treat the alternatives apart, so the period 10 is needed for only one of them: the
% ranges shrink, at the price of more points. Condensing substitutes each point into its own
% alternative alone, and conflation joins equal points again.
on rlpasfses$
rlatnum rlwqe choice;
on rlpasfsc$
rlatnum rlwqe choice;
on rlpasfconf$
rlatnum rlwqe choice;

% Bound approximation gives a test point one range, instead of a copy of each bounded quantifier.
nested := ex(x, ball(k, 0 <= k <= 2, ball(l, 0 <= l <= 1, 2x <> k + 5l + a)) and 2x = 2b + 2c*x)$
rlatnum rlwqe nested;
on rlpasfbapprox$
rlatnum rlwqe nested;

% Tables 4.6 and 4.8: are there dependences in two loop nests?
triangle := ex({i1, j1, i, j}, 1 <= j <= i <= n and 1 <= j1 <= i1 <= n and i = i1 and j = n - j1)$
flat := ex({i1, j1, i, j}, 1 <= i <= n and 1 <= j <= n and 1 <= i1 <= n and 1 <= j1 <= n and
           (j1 < i1 and i*n + j = j1*n + i1 or j1 >= i1 and i*n + j = j1*n - i1))$
procedure sizes(); {rlatnum rlwqe triangle, rlatnum rlwqe flat}$

% The atoms of both results with no technique; with simplification; with Gauss elimination; with both;
% with Gauss condensing too; and with bound approximation too.
off rlpasfsimplify, rlpasfses, rlpasfsc, rlpasfconf, rlpasfbapprox$
sizes();
on rlpasfsimplify$
sizes();
off rlpasfsimplify$ on rlpasfgauss$
sizes();
on rlpasfsimplify$
sizes();
on rlpasfgc$
sizes();
on rlpasfbapprox$
sizes();

% Points on one side only, which is the default, do better still.
off rlpasfsymmetric$ on rlpasfses, rlpasfsc, rlpasfconf$
rlwqe triangle;
rlwqe flat;
end;
