% When is a cell a switch? A system with one steady state forgets its past. With three, as a rule two
% are stable, and the system remembers which one it was pushed to.
rlset reals$

% A protein x is made at a basal rate s, boosts its own production, and decays at the rate k.
rate := s + x^2/(1 + x^2) - k*x$

% Without basal production, for which rates of decay is there more than the empty state?
rlcount(sub(s = 0, rate) = 0 and x >= 0, {x}, k > 0);

% Too much of it destroys the switch, whatever the decay: the three zeros need a small s.
rlqe(ex({k, x, y, z}, 0 < x < y < z and rate = 0 and sub(x = y, rate) = 0 and sub(x = z, rate) = 0),
     s > 0);

% Two genes that repress each other, each with the strength a and the Hill exponent n.
procedure toggle n; a/(1 + y^n) = x and a/(1 + x^n) = y and x > 0 and y > 0$

% With n = 1 there is never a choice. Repression has to be cooperative, and strong enough.
for n := 1:3 collect rlcount(toggle n, {x, y}, a > 0);

% The three states at a = 5/2: one gene wins, or the other, or they balance.
rlsolve(sub(a = 5/2, toggle 2), {x, y});

% A network by mass action. An enzyme e binds its substrate u to a complex c, which releases the
% product; a second molecule of substrate blocks the complex, as d. The substrate flows in at the rate
% f and is washed out, and the total of the enzyme is conserved.
network := f - u/10 - 10u*e + c - 10u*c + d = 0
   and 10u*e - 11c - 10u*c + d = 0
   and 10u*c = d
   and e + c + d = 1
   and u > 0 and e > 0 and c > 0 and d > 0$

% One steady state at a slow inflow, one at a fast one, and three in between.
for each inflow in {1/4, 1, 2} collect rlcount(sub(f = inflow, network), {u, e, c, d});
rlcount(network, {u, e, c, d}, f > 0);
end;
