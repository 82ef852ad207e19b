% Cooper's method removes a quantifier over the integers by trying finitely many values.
rlset integers$
on rlexplain$

% Is there an integer between a/2 and b? If so, there is a least one, just above the lower bound.
% The method first scales the atoms so that x has one coefficient, 2, and lets x stand for 2x. The
% price is a congruence: the new x is even. So it tries the two values after the bound.
rlqe(ex(x, a < 2x and x < b), method = cooper);

% With several congruences, the values to try span the least common multiple of the moduli. Here
% j = 3 is the one that works: 39 + 3 = 42 stands for 21x, so x = 2.
rlqe(ex(x, 3x + 1 < 10 and 7x - 6 > 7 and cong(x, 0, 2)), method = cooper);

% There need not be a least solution. Far enough down each bound is simply true or false, and only
% the congruences still depend on x: this is the formula "at minus infinity".
rlqe(ex(x, (x < a or x > b) and cong(x, 1, 3)), method = cooper);

% "For all" is "not exists not". Is every integer even or odd?
rlqe(all(x, cong(x, 0, 2) or cong(x, 1, 2)), method = cooper);

% Try this one by hand first. Which a lie strictly between 3x and 3x + 2 for some x?
rlqe(ex(x, 3x < a and a < 3x + 2), method = cooper);

% The Omega test answers the first question from the bounds alone, with no congruence.
rlqe(ex(x, a < 2x and x < b), method = omega);
end;
