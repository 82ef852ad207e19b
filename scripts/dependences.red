% Dependence analysis: may the iterations of a loop nest run in parallel? Not if one of them reads
% an array element that one of them writes.
rlset integers$

%   for i := 1:n do for j := 1:i do A[i, j] := A[i, n - j]
% Iteration (i1, j1) reads what iteration (i, j) writes:
clash := 1 <= j <= i <= n and 1 <= j1 <= i1 <= n and i = i1 and j = n - j1$

% Which iterations read such an element, and for which n are there any?
rlqe ex({i, j}, clash);
rlqe ex({i, j, i1, j1}, clash);

% A matrix that is stored row by row has the parameter n as a coefficient:
%   for i := 1:n do for j := 1:n do A[i*n + j] := if j < i then A[j*n + i] else A[j*n - i]
flat := 1 <= i <= n and 1 <= j <= n and 1 <= i1 <= n and 1 <= j1 <= n and
        (j1 < i1 and i*n + j = j1*n + i1 or j1 >= i1 and i*n + j = j1*n - i1)$
dependent := rlwqe ex({i, j, i1, j1}, flat)$

% The result can be evaluated once n is known, say when the program starts.
for size := 0:4 collect rlexpand sub(n = size, dependent);
end;
