% Why is there no solution? A plan with four tasks, whose start times are a, b, c and d.
rlset integers$
plan := {a >= 0, b >= a + 3, c >= a + 2, d >= b + 4, d >= c + 1, c <= 5, d <= 6}$
rlqe rlex(for each rule in plan mkand rule);

% A core is a part that already has no solution, and from which nothing can be dropped.
% Task c is not to blame.
rlcore plan;

% What is not open to debate goes into the assumptions, and is not listed.
rlcore(plan, {a >= 0, d >= b + 4});

% A program starts with x = y = 0, and twice adds some k >= 0 to x and 2k to y.
% Can it end with y < x?
first_step := k >= 0 and x1 = k and y1 = 2k$
second_step := m >= 0 and x2 = x1 + m and y2 = y1 + 2m$
rlqe rlex(first_step and second_step and y2 < x2);

% All that is known after the first step:
rlqe ex(k, first_step);

% An interpolant keeps only what the proof needs. It speaks of the state between the steps,
% follows from what went before, and rules out what comes after.
between := rlinterpolant(first_step, second_step and y2 < x2);

% Each step keeps it true, so it is an invariant, and no number of steps ends with y < x.
rlqe rlall(between and second_step impl sub(x1 = x2, y1 = y2, between));
end;
