% The Lorenz system, a model of convection. As the heating r grows, its two steady rolls lose their
% stability in a Hopf bifurcation. Where?
rlset reals$
field := {sigma*(y - x), x*(r - z) - y, x*y - beta*z}$

% The equilibria: rest, and for r > 1 a roll in each direction.
equilibria := solve(field, {x, y, z});

% Near an equilibrium the flow follows the Jacobian matrix.
j := jacobian(field, {x, y, z});

% On a roll, y = x, z = r - 1 and x^2 = beta*(r - 1).
p := (charpoly(j, s) where y => x, z => r - 1, x^2 => beta*(r - 1));

% With Lorenz's constants, the rolls are stable for these r:
lorenz := sub(sigma = 10, beta = 8/3, p)$
rlqe hurwitz(lorenz, s);

% At the Hopf point, a pair of eigenvalues i*w and -i*w crosses the imaginary axis.
crossing := sub(s = i*w, lorenz)$
rlqe ex(w, w > 0 and repart crossing = 0 and impart crossing = 0);

% For which constants are the rolls stable however strong the heating is?
rlqe(all(r, r > 1 impl hurwitz(p, s)), {sigma > 0, beta > 0});
end;
