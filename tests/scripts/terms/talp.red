rlset(talp, {o, 0}, {s, 1}, {p, 2})$
rlqe ex(x, y = s(x));
rlqea ex({x, y}, z = p(x, y));
rlqe all(x, x = o or ex(y, x = s(y)) or ex({y, z}, x = p(y, z)));
rlqe ex(x, y = s(s(x)));
rlqe ex(x, y = p(x, x));
rlqe ex(x, y = p(x, o));
rlqe all(x, y <> s(x) and all(z, y <> p(x, z)));
rlqe ex(x, y = s(x) and z = p(x, x));
rlqe ex(x, inv_s1(x) = y and x <> y);
rlqe all(x, ex(y, all(z, p(x, z) <> y and y <> s(z))));
rlqea ex(x, x <> y and x <> z);
rlqea all(x, x = o or ex(y, x = s(y)));
rlqe(ex(x, y = s(x) or y = z), {y = o});
rlsimpl(p(x, s(y)) = p(o, s(z)));
rlsimpl(x = s(o) and inv_s1(x) = y);
rlsimpl(x = p(inv_p1(x), inv_p2(x)));
rlsimpl(inv_s1(x) = s(x));
rlequiv(x = s(inv_s1(x)), ex(y, x = s(y)));
rlequiv(x <> o, ex(y, x = s(y)));

% Symbols with one first letter have selectors of their own; Redlog's names serve where unique.
rlset(talp, {a, 0}, {fa, 1}, {fb, 1}, {succ, 1})$
{rlqe ex(x, y = fa(x)), rlqe ex(x, y = fb(x)), rlsimpl(inv_s1(succ(x)) = x)};

% Finitely many terms, and infinitely many symbols.
rlset(talp, {a, 0}, {b, 0})$
rlqe ex(x, x <> y and x <> z);
rlqe all(x, x = a or x = b);
rlset(talp, {a, 0}, {b, 0}, infinite)$
rlqe ex(x, x <> y and x <> z);
rlqea all(x, x = a or x = b);

% A variable that has to be renamed does not become a constant.
rlset(talp, {x0, 0}, {x1, 0}, {v1, 0}, {f, 1})$
rlqe(ex(x, y = f(x)), {x = z});
rlpnf(x = y and ex(x, y = f(x)));
sub(y = x, ex(x, y = f(x)));
rlqe ex(x, inv_f1(x) = f(y) and x <> f(y));
