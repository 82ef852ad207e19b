on rlexplain$
rlset(dlo, last)$
rlqe(ex(x, a < x and b <= x), method = cases);
rlset discrete$
rlqe ex(x, s(a) < x and x < b and x < c);
rlset rationals$
rlqe(ex(x, a < x and a - 1 < x and 2x <= b), method = fourier);
rlset ofsf$
rlqe(all(x, x^2 + p*x + q >= 0), method = substitution);
rlqe(ex(x, a*x^4 = b), method = substitution);
