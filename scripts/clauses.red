% Clause form: how a theorem prover wants its input.
%
% In every pub there is someone such that, if they drink, everybody drinks. Is that true?
rlset fol$
drinker := ex(x, drinks(x) impl all(y, drinks(y)))$

% A prover assumes the opposite, and brings it to clauses. The witness of "ex" gets a new name.
on rlexplain$
clauses := rlclauses not drinker;
off rlexplain$

% One clause says that everybody drinks, the other that sk1 does not. They unify,
unify(drinks(x), drinks(sk1));

% so they contradict each other, and the claim is true.
%
% The order of the quantifiers decides what a new symbol depends on.
rlskolem all(x, ex(y, loves(x, y)));
rlskolem ex(y, all(x, loves(x, y)));

% Does the first of these imply the second? A proof would have to unify two clauses,
rlclauses {all(x, ex(y, loves(x, y))), not ex(y, all(x, loves(x, y)))};

% and the occurs check forbids it: that everybody loves someone makes nobody loved by all.
unify(loves(x, sk1(x)), loves(sk2(y), y));
