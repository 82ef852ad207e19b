% The axioms, and each step of the textbook proofs (Kreisel and Krivine; Fourier and Motzkin).
procedure both f; {rlqe(f, method = cases), rlqe f}$

rlset(dlo, first, last)$
both all(x, not(x < x));
both all({x, y, z}, x < y and y < z impl x < z);
both all({x, y}, x = y or x < y or y < x);
both all({x, y}, ex(z, x < y impl x < z and z < y));
both all(x, (x = 0 or 0 < x) and (x = 1 or x < 1));
both(0 < 1);
both ex(x, u < x and x < t);
both ex(x, u < x and x < t and x = v and x = w);
both ex(x, u < x and x < t and x < w);
both ex(x, u < x);
both ex(x, x < t);
both ex(x, x < x);

% Each choice of ends.
sentences := {ex(x, all(y, x <= y)), ex(x, all(y, y <= x)), ex(x, a < x), ex(x, x < a)}$
for each ends in {{dlo}, {dlo, first}, {dlo, last}, {dlo, first, last}} do <<
   rlset ends;
   write for each f in sentences collect rlqe f
>>$

rlset discrete$
both all({x, y}, x < y equiv (y = s(x) or s(x) < y));
both all(x, ex(y, x = s(y)));
both ex(x, s(x) < s(s(x)));
both ex(x, s(x) = x);
both ex(x, u < x and x < t);
both ex(x, u < s(s(x)) and s(x) < t);
both ex(x, u < x and x < t and s(x) = v);
both ex(x, a < x and x < b and x <> c);
% The same order without s: each element has a neighbour on either side.
both all(x, ex(y, all(z, x < z equiv y = z or y < z)));
both all(x, ex(y, all(z, z < x equiv y = z or z < y)));

rlset rationals$
rlqe(ex(x, 3x + a = 0 and x < b), method = fourier);
rlqe(ex(x, 2x + a < 0 and 5x + b < 0), method = fourier);
rlqe(ex(x, -2x + a < 0 and -5x + b < 0), method = fourier);
rlqe(ex(x, 2x + a < 0 and -3x + b < 0), method = fourier);
rlqe(ex(x, (x < a or x < b) and x <> 0 and x > c), method = fourier);
rlqe(all(x, ex(y, x = 2y)), method = fourier);

% Every integer is even or odd, which the axioms of discretely ordered groups do not prove.
rlset pasf$
rlqe all(x, ex(y, x = 2y or x + 1 = 2y));
