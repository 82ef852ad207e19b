% Program verification: what does this program compute from a and b?
%   if a < b then (x, y) := (a, b) else (x, y) := (b, a);
%   while x < y do (x, y) := (x + 1, y - 1);
%   if x = y then c := x else c := y
rlset integers$

% After z rounds the variables hold u and v. The loop ends at the first z with v <= u.
start := a < b and x = a and y = b or b <= a and x = b and y = a$
loop := z >= 0 and u = x + z and v = y - z and v <= u and v + 1 > u - 1$
finish := u = v and c = u or u <> v and c = v$
program := ex({x, y, z, u, v}, start and loop and finish)$

% Eliminating the inner state leaves the relation between input and output.
meaning := rlqe program;
rlsimpl sub(a = 4, b = 17, meaning);

% That looks like the mean, rounded down. Is it?
rlqe all({a, b, c}, program equiv c = div(a + b, 2));

% It is not the mean rounded up.
rlqe all({a, b, c}, program equiv c = div(a + b + 1, 2));
end;
