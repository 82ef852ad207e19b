% Resolution: proving a claim by refuting its negation.
%
% Two clauses with opposite literals give a third: what is left of both. The aim is the empty
% clause, false. Here p implies q, q implies r, and we deny that p implies r.
rlset boolean$
rlprove(P impl R, {P impl Q, Q impl R});

% The converse is no theorem. The clauses saturate: nothing new follows, and none is false.
rlprove(R impl P, {P impl Q, Q impl R});

% With variables, the two literals are first made alike by their most general unifier. Each line has
% variables of its own, and sk1 is the counterexample that the negation claims to exist.
rlset fol$
rlprove(greek(x) impl mortal(x), {greek(x) impl human(x), human(x) impl mortal(x)});

% No barber shaves exactly those who do not shave themselves. Resolution alone would never get below
% two literals here. Factoring unifies two literals of one clause.
rlprove not ex(x, all(y, shaves(x, y) equiv not shaves(y, y)));

% Paramodulation replaces equals by equals. In a group, a left identity is a right identity too.
group := {m(m(x, y), z) = m(x, m(y, z)), m(e, x) = x, m(i(x), x) = e}$
rlprove(m(x, e) = x, group);

% A false claim may have a small countermodel. Everybody loves someone, yet nobody is loved by all:
rlprove(ex(y, all(x, loves(x, y))), all(x, ex(y, loves(x, y))));

% rlequiv tries both ways, so it can test a law. "all" passes through "and", but not through "or".
rlequiv(all(x, p(x) and q(x)), all(x, p(x)) and all(x, q(x)));
rlequiv(all(x, p(x) or q(x)), all(x, p(x)) or all(x, q(x)));

% A proof of your own, in a Hilbert calculus, is checked line by line.
rlproof({all(x, p(x)),
         all(x, p(x)) impl p(a),
         p(a),
         p(a) impl ex(y, p(y)),
         ex(y, p(y))}, {all(x, p(x))});
