% Control theory: a system x' = f(x, u) is steered by an input u that has to stay within bounds.
rlset ofsf$

% At which states (x1, x2) can this system be held at rest with |u| <= 1/2?
f1 := -x1 + x2*u$
f2 := -x2 + (1 + x1^2)*u + u^3$
rlqe ex(u, abs(u) <= 1/2 and f1 = 0 and f2 = 0);

% Which input holds it at a state with x2 = 1/2, and where is that state?
rlqea ex({u, x1}, sub(x2 = 1/2, abs(u) <= 1/2 and f1 = 0 and f2 = 0));

% Can another system be steered along the curve (t, 3t^2 - 2t^3) from t = 0 to t = 1? At each point
% some input has to make its velocity a positive multiple k of the curve's tangent.
g1 := t$
g2 := 3t^2 - 2t^3$
procedure steerable(m);
   all(t, 0 <= t <= 1 impl ex({u, k}, -m <= u <= m and k > 0
      and 2 - g1 = k*df(g1, t) and 4u - g2 - g1^2 = k*df(g2, t)))$
rlqe steerable(1);

% A weaker actuator is not enough.
rlqe steerable(1/2);

% For which gains are both poles u + v*i of s^2 + (p - 1)*s + q - 2 in the left half plane?
rlqe all({u, v}, u^2 - v^2 + (p - 1)*u + q - 2 = 0 and 2u*v + (p - 1)*v = 0 impl u < 0);
end;
