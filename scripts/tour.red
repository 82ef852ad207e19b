% A tour of elim. "elim --demo" steps through it; at the prompt, "help;" says more.

% The reals. When has a quadratic equation a solution?
rlset reals$
solvable := ex(x, x^2 + p*x + q = 0);
rlqe solvable;

% With values for x:
rlqea sub(p = -1, q = -6, solvable);

% The same question has another answer over the complex numbers.
rlset complex$
rlqe solvable;

% The integers. What can x + y be pushed down to, under two constraints?
rlset integers$
feasible := y >= -3x + 4 and 2y >= x + 2$
rlqe ex({x, y}, feasible and z >= x + y);
rlqea ex({x, y}, feasible and x + y = 3);
rlplot(feasible, x = 0 .. 8, y = 0 .. 5);

% Which amounts can be paid with coins of 3 and 5?
rlqe ex({a, b}, a >= 0 and b >= 0 and 3a + 5b = n);

% A coefficient may be a parameter.
rlqe ex(x, a*x = b);

% Is there something between a and b? That depends on the order.
between := ex(x, a < x and x < b)$
rlset discrete$
rlqe between;
rlset dlo$
rlqe between;

% The rationals with addition.
rlset rationals$
rlqe ex(x, a < 2x and 3x < b);

% Truth values.
rlset boolean$
rlqe ex(q, (p impl q) and (q impl r));
truthtable(p impl q);

% Terms: every numeral but zero is a successor.
rlset(terms, {zero, 0}, {s, 1})$
rlqe all(x, x = zero or ex(y, x = s(y)));

% Two terms are made equal, with each step shown.
rlset fol$
on rlexplain;
unify(f(x, g(y)), f(g(a), x), method = rules);
off rlexplain;

% Any first-order formula can be put into clause form.
rlclauses all(x, person(x) impl ex(y, parent(y, x)));

% A decision tree loses the test whose outcome is known.
rlset trees$
treesimpl test(same(x, a), test(same(x, b), leaf(never), leaf(first)), leaf(other));

% For a paper:
rlset reals$
rllatex rlqe all(x, x^2 + p*x + q > 0);
end;
