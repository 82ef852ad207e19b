% Eliminating what cannot be measured from a system of differential equations.
rlset differential$

% Prey x and predators y. Which equation do the prey alone satisfy?
model := d(x, 1) = x - x*y and d(y, 1) = x*y - y$
rlqe(ex(y, model), {x <> 0});

% A drug passes from the gut u into the blood y, and leaves that half as fast.
rlqe ex(u, d(u, 1) = -2u and d(y, 1) = 2u - y);

% The Wronskian: a and b are linearly dependent over the constants just if it vanishes.
rlqe ex({c1, c2}, d(c1, 1) = 0 and d(c2, 1) = 0 and c1*a + c2*b = 0 and (c1 <> 0 or c2 <> 0));
end;
