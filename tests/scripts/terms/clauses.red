% The worked examples of Udovicic (2007); the clause form is distributed correctly here.
rlset fol$
rlnnf not(p1 equiv p2);
rlclauses not(p1 equiv p2);
example := all(x, ex(y, all(z, r(x, x) and (p(y) or r(x, y) or q(z)))))$
rlminiscope example;
rlrename rlminiscope example;
rlskolem example;
rlclauses example;
rlpnf rlskolem example;
rlfvarl(not(x = 0) impl ex(y, times(x, y) = 1));

% New symbols avoid those of the formula and of the session, and depend on free variables.
sk2 := 5$
rlskolem ex({x, y}, r(sk1(x), y, w));
clear sk2$

% A bound name that would read as a constant is renamed when its quantifier goes.
rlclauses all(k, p(k) and r(k, a));
rlclauses {ex(x, p(x)), ex(x, not p(x))};
{rlclauses true, rlclauses false, rlclauses(p or not p), rlclauses(p and (p or q))};
rlclauses all(x, x = a or f(x) <> x);
rlsimpl(f(x) = f(y) and p(x) and (not p(x) or f(y) <> f(x) or q));

on rlexplain$
rlclauses example;
