% Decision trees: which branches can never be taken?
%
% A rewriting program receives a formula x, and picks a rule by asking questions about it.
rlset trees$
rules := given({same(x, y and z), same(x, not not y), same(x, not x)},
    test(same(x, a), leaf(constant),
        test(same(x, not not y),
            test(equivalent(x, y), leaf(unwrap), leaf(keep)),
            test(subformula(z, x) and same(y, z), leaf(merge), leaf(keep)))))$
treedraw rules;

% "given" lets through what solves one of its equations, and "test" branches.
treerun(rules, {x = b and b, y = b, z = b});
treerun(rules, {x = a, y = b, z = b});

% Before the variables have values, a condition is true, false, or not yet decided.
treevalue(equivalent(x, y), {same(x, not not y)});
treevalue(same(x, a), {same(x, y and z), same(x, not not y)});
treevalue(same(y, z), {same(x, y and z)});

% So some of the questions are needless.
on rlexplain$
short := treesimpl rules$
off rlexplain$
treedraw short;
