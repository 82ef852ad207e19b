% Integer optimisation: what is the least x + y on a region of the plane?
rlset integers$
region := y >= -3x + 4 and 2y >= x + 2$

% Say that a cost of z is within reach, and eliminate the point.
reachable := ex({x, y}, region and z >= x + y)$
rlqe reachable;

% So the minimum is 3. Where is it reached?
rlqea sub(z = 3, reachable);

% Now let the region depend on two parameters. The coefficient a is unknown, so no formula
% without quantifiers can answer; weak elimination leaves ranges whose length depends on a.
general := ex({x, y}, y >= -a*x + 4 and 2y >= x + 2b and z >= x + y)$
answer := rlwqe general$
rlqnum answer;

% One elimination serves all values of the parameters.
rlexpand sub(a = 3, b = 1, answer);
rlexpand sub(a = 2, b = 10, answer);

% With a = 0 the region is open to the lower left, and every cost is within reach.
rlexpand sub(a = 0, b = 1, answer);
end;
