% Virtual substitution removes a quantifier over the reals by trying finitely many test points.
rlset reals$
on rlexplain$

% An equation leaves one candidate, -b/a. It exists only if a <> 0: that is its guard. If all the
% coefficients vanish, the equation says nothing about x, and that is a case of its own.
rlqe(ex(x, a*x + b = 0), method = substitution);

% Without an equation, the solutions form intervals. The leftmost reaches to -infinity, or it begins
% where an atom turns true: at a root for <=, and an infinitesimal epsilon after it for <.
rlqe(ex(x, a <= x and b < x and x < c and x < d), method = substitution);

% The substitution is virtual, since a square root is no term of the language. Each polynomial takes
% a value u + v*sqrt(D), and its sign follows from those of u, v and u^2 - v^2*D.
rlqe(ex(x, x^2 = a and x > b), method = substitution);

% All three rules at once. The parabola turns negative just after its smaller root, if it falls there.
rlqe(ex(x, x^2 + p*x + q < 0), method = substitution);

% Try this one by hand first. "For all" is "not exists not": when does the line stay below the parabola?
rlqe(all(x, m*x + n <= x^2), method = substitution);
end;
