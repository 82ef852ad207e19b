% Optima by cases. A controller sees the state (x, y), and picks the input (u, v) of least cost.
% Solved once for all states, it becomes a table: a region, the cost, and the input.
rlset reals$
rlopt({u >= 0, v >= 0}, u^2 + u*v + v^2 + x*u + y*v, {x, y});

% The constraints need not be linear. The lowest point of a disc in a given direction:
rlopt({u^2 + v^2 <= 1}, x*u + v, {x});

% A list of objectives is minimised in order. First the fewest coins of 1, 3 and 4 that make 18,
% and among those ways the one with the most 3s.
rlset integers$
rlopt({p >= 0, q >= 0, r >= 0, p + 3q + 4r = 18}, {p + q + r, -q});

% A compiler asks for the last write: in the loops  for i := 0:n do for j := 0:m do t(i + j) := ...
% which iteration is the last to write t(k)? The one with the greatest i, and then the greatest j.
rlopt({0 <= i <= n, 0 <= j <= m, i + j = k}, {-i, -j}, {n, m, k});
end;
