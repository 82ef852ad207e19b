% Loop nests: how often does the body run, and how else can the loops be written?
rlset integers$

%   for i := 0:n - 1 do for j := 0:i do ...
triangle := 0 <= j <= i < n$
rlcount(triangle, {i, j});

% No point is visited, so a large n takes no longer than a small one.
rlcount(sub(n = 10^18, triangle), {i, j});

% Solving for the variables in the other order interchanges the loops.
rlreduce(triangle, {j, i});

% The updates of Gaussian elimination, on a matrix with n rows and m columns:
%   for k := 1:n do for i := k + 1:n do for j := k + 1:m do A[i, j] := ...
updates := 1 <= k < i <= n and k < j <= m$
rlcount(updates, {k, i, j}, {n > 0, m > 0});

% How many elements are written? A quantifier keeps an element from counting twice.
rlcount(ex(k, updates), {i, j}, {n > 0, m > 0});

% Tiling: t numbers the tiles of 32 iterations. The bounds need div and min.
tiled := 0 <= i < n and 32t <= i < 32t + 32$
rlreduce(tiled, {t, i}, {n > 0});
rlcount(ex(i, tiled), {t}, {n > 0});

% How many cache lines of 8 elements does A[3i + 1] touch, for i from 0 to n - 1?
rlcount(ex(i, 0 <= i < n and line = div(3i + 1, 8)), {line}, {n > 0});
end;
