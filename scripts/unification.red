% Unification: when can two terms be made equal?
%
% In fol, the names from u to z are variables; all others are constants.
rlset fol$

% A program knows that everyone knows their own mother. Whom does John know?
unify(knows(x, mother(x)), knows(john, y));

% The answer is most general: every other unifier is an instance of it.
theta := unify(f(g(x, a), z), f(y, b));
moregeneral(theta, {x = c, y = g(c, a), z = b});

% There are two ways to fail. The rules of Martelli and Montanari show which one it is.
on rlexplain$
unify(f(x, x), f(a, b), method = rules);
unify(f(x, y), f(g(y), g(x)), method = rules);
off rlexplain$

% Most Prolog systems skip that last check, and so accept an infinite term.
off occurscheck$
unify(x, g(x));
on occurscheck$

% A unifier can be exponentially longer than its problem. The triangular form never is.
doubling := for k := 1:3 collect mkid(x, k) = f(mkid(x, k - 1), mkid(x, k - 1))$
unify doubling;
unify(doubling, form = triangular);

% Unification answers "ex" over equations. With <> and "all", the symbols must be listed.
% Which terms are pairs with equal halves?
rlset(talp, {o, 0}, {s, 1}, {pair, 2})$
rlqea ex(x, y = pair(x, x));
