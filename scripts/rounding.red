% Rounding. A task needs 3 ms, and every 4 ms an interrupt takes c ms from it.
% For which c is it done within 10 ms?
rlset reals$
in_time := ex(r, 0 < r <= 10 and 3 + ceiling(r/4)*c <= r)$
rlqe in_time;
rlqea in_time;

% Hermite's identity holds, and its simpler neighbour does not.
rlqe all(x, floor(3x) = floor(x) + floor(x + 1/3) + floor(x + 2/3));
rlequiv(floor(x + y) = floor(x) + floor(y), true);

% Now variables are integers unless they are declared real.
rlset mri$
mrireal x, y, litres;

% When does an interval hold an even number?
rlqe ex(k, x <= 2k <= y);

% Paint costs 30 for a tin of 4 litres, and 9 a litre when sold loose. We need 13.5 litres.
rlopt({tins >= 0, litres >= 0, 4tins + litres >= 13.5}, 30tins + 9litres);
end;
