% Solved forms: rlqe says whether, and rlreduce says which.
rlset ofsf$

% An inequality in one variable is solved by intervals.
rlreduce(x^3 - 2x > 0);

% A variable that is not listed is a parameter, and the answer goes by cases on it.
rlreduce(a*x > 1, {x});
rlreduce(a*x^2 + b*x + c = 0, {x});

% What is assumed saves cases.
rlreduce(a*x^2 + b*x + c < 0, {x}, {a > 0});

% The second variable is bounded by the first. These are the limits of a double integral, and
% exchanging the variables changes the order of integration.
region := y >= x^2 and y <= x + 2$
rlreduce(region, {x, y});
rlreduce(region, {y, x});

% A controller with the gains kp and ki gives the closed loop s^3 + 3s^2 + (2 + kp)*s + ki. It is
% stable if all poles u + v*i have u < 0. Which gains do that?
pole := u^3 - 3u*v^2 + 3(u^2 - v^2) + (2 + kp)*u + ki = 0
   and 3u^2*v - v^3 + 6u*v + (2 + kp)*v = 0$
gains := rlreduce(all({u, v}, pole impl u < 0), {kp, ki});

% A solved form is a formula like any other.
rlreduce(sub(kp = 1, gains));

% Beyond squares there is no formula for a root, so it is named by a number near it, or by its place.
rlreduce(x^5 - x - 1 > 0);
rlreduce(x^5 + x = a, {x});

% A pure order has no numbers, so its bounds are variables.
rlset dlo$
rlreduce(a < x and b < x and x < y, {x, y});
end;
