% Questions about polynomials are easiest over the complex numbers, where every
% polynomial that is not constant has a root.
rlset complex$

% When does a*x^2 + b*x + c have a root? Mind that a may be 0.
rlqe ex(x, a*x^2 + b*x + c = 0);

% When does a cubic have a double root? Then its derivative vanishes too.
% The answer is the discriminant.
cubic := x^3 + p*x + q$
rlqe ex(x, cubic = 0 and df(cubic, x) = 0);

% Which curve does (x, y) = ((1 - t^2)/(1 + t^2), 2t/(1 + t^2)) trace?
% The circle, but for one point that no t reaches.
rlqe ex(t, x = (1 - t^2)/(1 + t^2) and y = 2t/(1 + t^2));

% Do the diagonals of a parallelogram (0, 0), (u, 0), (u + v, w), (v, w) halve each
% other? Ask for which u, v, w they do: the answer finds the degenerate cases.
crossing := w*x = (u + v)*y and w*(x - u) = (v - u)*y$
rlqe all({x, y}, crossing impl 2x = u + v and 2y = w);
