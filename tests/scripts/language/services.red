% The services that every context shares.
rlset reals$ f := ex(u, all(v, u*v > c or v^2 = 1 and u*v > c))$
{rlatnum f, rlqnum f, rldepth f}; rlvarl f; rlmatrix f; rlatml f; rltermml f; rlifacl f;
rlall(m + k > 0); rlex(m + k + n > 0, {m}); rlex(m + k > 0, except = k);
rlnnf not all(p, p >= q impl p = 0); rlminiscope ex(x, x > a and b > 0);
rlqe(ex(x, a*x = 1), {a > 0}); rlqe(ex(x, a*x = 1), assume = 0 < a < 1 and b > 0);
rlqe(formula = ex(x, x^2 < 0)); rlsimpl(x > 0 and x > 1, siexpla = no); rlsimpl(depth = 3);
rlthsimpl {x > 0, x > 1}; rlstruct(x^2 > 1); rlstruct(x^2 > 1, fac = no, basename = w);
g := a = 0 and b > 0 or a = 0 and c > 0 or a <> 0 and c > 0$
rlatnum rltab g; rlequiv(g, rltab g); rlequiv(g, rltab(g, {a = 0, a <> 0})); rlequiv(g, rlatab g);
rlequiv(rlresolve(abs x < 1), -1 < x < 1); rlequiv(x > 0, x >= 0); rlequiv(x > 0, x >= 0, {x <> 0});
rlqea ex(x, 2x = 1); rlqea ex(x, x^2 < 0); rlqea all(x, x^2 >= 0);
length rlsolve((for k := 1:20 product (x - k)) = 0);
rlset z$ rlsolve(3x + 5y = 30 and x >= 0 and y >= 0, {x, y}); rlsolve(0 < 2x < 2, {x});
length rlsolve(x > 0, {x}, 3); rlsolve(ex(y, x = 2y and -2 < y < 2), x);
