% A post office sells only stamps of 5 and of 8 cents. Which amounts can it put
% on a letter?
rlset pasf$
payable := ex({x, y}, x >= 0 and y >= 0 and n = 5x + 8y)$
rlqe payable;

% Which is the largest amount p that it cannot? Say just that: p cannot be paid,
% and every greater amount can.
rlqe(not(sub(n = p, payable)) and all(n, n > p impl payable));

% How is an amount paid? div(a, m) is a/m rounded down.
rlqea payable;

% All the ways to pay a dollar, and the way with the fewest stamps.
rlqea sub(n = 100, payable);
rlopt({x >= 0, y >= 0, 5x + 8y = 100}, x + y);

% With larger stamps the list of amounts grows long. With div it is one inequality.
large := ex({x, y}, x >= 0 and y >= 0 and n = 37x + 58y)$
on rldivmod;
rlqe large;
