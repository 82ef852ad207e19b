% A robust controller. A cart of mass m hangs on a spring, and we know only that 1 <= m <= 2.
% A controller with the gains kp and ki pushes it by the error and by the error's integral.
rlset reals$

% The state is position, speed and that integral; the force u enters through the column b.
a := mat((0, 1, 0), (-1/m, -1/m, 0), (1, 0, 0))$
b := mat((0), (1/m), (0))$

% Can the force steer the whole state? Kalman's matrix (b, a*b, a^2*b) must have rank 3.
rank mat(for k := 0:2 collect part(tp(a^k*b), 1));

% Feeding back u = -kp*position - ki*integral closes the loop.
loop := a - b*mat((kp, 0, ki));
p := charpoly(loop, s);

% The gains that make it stable for every such mass:
robust := rlqe all(m, 1 <= m <= 2 impl hurwitz(p, s));

% Ask for more: every motion is to die out faster than exp(-t/10). That shifts the poles by 1/10.
brisk := all(m, 1 <= m <= 2 impl hurwitz(sub(s = s - 1/10, p), s))$
rlqe sub(kp = 1, brisk);

% How fast can any such controller be?
rlqe(ex({kp, ki}, all(m, 1 <= m <= 2 impl hurwitz(sub(s = s - rate, p), s))), {rate > 0});
end;
