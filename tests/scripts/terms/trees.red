rlset trees$
% Formulas are syntax.
same(b and a and (a or a), not not x);
same(a and (b and c), (a or b) or c);

% Equations (Algorithms 1 to 3).
unify(x and not y, (a or y) and not b);
{unify(x, x), unify(a, b), unify(x, not x), unify(x and y, x or y)};

% same, subformula and equivalent (Algorithms 4 to 6).
{treevalue same(x, x), treevalue same(a, b), treevalue same(x, a), treevalue same(x, not x)};
{treevalue subformula(x, a and not x), treevalue subformula(a, b or c), treevalue subformula(a, x),
 treevalue subformula(not x, x)};
for each pair in {{u and false, false}, {u and true, u}, {u or false, u}, {u or true, true},
    {u and not u, false}, {u or not u, true}, {not not u, u}, {u and (u or v), u},
    {u or u and v, u}, {u or u, u}, {u and u, u}}
collect treevalue equivalent(first pair, second pair);
{treevalue equivalent(x, not x), treevalue equivalent(a, b), treevalue equivalent(x, a),
 treevalue equivalent(x and a, b)};

% A condition under several equations (Algorithm 7).
treevalue(subformula(a, x), {same(x, a or y), same(x, not a)});
treevalue(same(x, a), {same(x, b), same(x, not y)});
treevalue(same(x, a), {same(x, a), same(x, b)});
treevalue(same(x, y), {same(x and y, a and a)});

% A later condition under an earlier one, or under its negation (Algorithm 8).
treesimpl test(same(x, a), test(same(x, b), leaf(1), leaf(2)), test(same(a, x), leaf(3), leaf(4)));
treesimpl test(subformula(not x, y), test(subformula(x, y), leaf(1), leaf(2)), leaf(3));
treesimpl test(equivalent(x, y), test(equivalent(not y, not x), leaf(1), leaf(2)), leaf(3));
treesimpl test(subformula(x, a), test(same(x, a), leaf(1), leaf(2)), leaf(3));
treesimpl test(same(x, a) and (same(y, y) or same(y, b)), leaf(1), leaf(2));

% Equations that disagree with all earlier ones (Algorithm 9).
treesimpl given({same(x, a), same(x, b), same(x, not x)}, given({same(x, c), same(y, x)}, leaf(1)));
treesimpl given({same(x, a)}, given({same(x, b)}, test(same(y, a), leaf(1), leaf(2))));
treesimpl given({same(x, x)}, leaf(1));

t := given({same(x, y and z), same(x, not y)},
    test(same(x, a), leaf(atom), test(subformula(b, x), leaf("has b"), leaf(other))))$
{treerun(t, {x = a, y = a, z = a}), treerun(t, {x = a and b, y = a, z = b})};
treedraw t;
treedraw(treesimpl t, format = graphviz);
on rlexplain$
treesimpl t;
