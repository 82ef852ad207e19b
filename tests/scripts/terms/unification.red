% The worked examples of Stepanek (2006) and Udovicic (2007), under each method.
rlset fol$
procedure byall(s, t);
    {unify(s, t, method = robinson), unify(s, t, method = rules), unify(s, t, method = dag),
     unify(s, t, method = huet)}$
byall(f(a, y, z), f(x, b, z));
byall(f(g(x, a), z), f(y, b));
byall(f(g(x, a), z), f(g(x, b), b));
byall(g(x, a), g(f(x), a));
byall(k(z, f(x, b, z)), k(h(x), f(g(a), y, z)));
byall(k(z, f(x, b, z)), k(h(x), f(g(z), y, z)));
byall(f(x, g(a)), f(g(y), g(y)));
byall(f(b, g(a)), f(c, g(y)));
byall(f(x, x), f(a, b));
byall(f(x), f(x));
byall(f(x, 1), f(0, y));
unify(f(x, g(a)), f(g(y), g(y)), form = triangular);

% The exponential family for n = 2.
unify(h(x1, x2, f(y0, y0), f(y1, y1), y2), h(f(x0, x0), f(x1, x1), y1, y2, x2));
unify(h(x1, x2, f(y0, y0), f(y1, y1), y2), h(f(x0, x0), f(x1, x1), y1, y2, x2), form = triangular);

% One problem with two most general unifiers.
unify({x = y, y = x});
unify({y = x, x = y});
variant({x = y}, {y = x});

off occurscheck$
byall(x, f(x));
unify({x = f(x), y = f(f(y)), x = y});
unify({x = f(x, a), x = f(x, b)});
on occurscheck$

% Substitutions.
sub({x = a, y = b, z = a}, f(a, y, z));
moregeneral({x = a, y = b}, {x = a, y = b, z = a});
moregeneral(f(a, b, z), f(a, b, a));
compose({x = y}, {y = a});
moregeneral({x = y}, {x = a, y = a});
moregeneral({x = y}, {x = a});
moregeneral({x = f(y, z)}, {x = f(a, a)});
theta := {y = g(x, a), z = b}$
eta := {x = c, y = g(c, a), z = b}$
compose(theta, {x = c});
compose(theta, eta);
moregeneral(theta, eta);
moregeneral(eta, theta);
swap := {x = y, y = x}$
compose(swap, swap);
{idempotent swap, renaming swap, moregeneral(swap, {}), relevant(swap, f(x), f(x))};
{idempotent theta, renaming theta, relevant(theta, f(g(x, a), z), f(y, b))};
{idempotent {x = f(y)}, idempotent {y = f(x)}, idempotent compose({x = f(y)}, {y = f(x)})};
{variant(f(x, y), f(y, z)), variant(f(x, x), f(x, y)), renaming {x = y}};
{match(f(x, y), f(y, a)), match(f(x, x), f(a, b)), match(f(a), f(x)), match(x, f(x))};

% The steps of each method.
on rlexplain$
byall(k(z, f(x, b, z)), k(h(x), f(g(a), y, z)));
unify(k(z, f(x, b, z)), k(h(x), f(g(z), y, z)), method = rules);
unify(f(x, g(a)), f(g(y), g(y)));
