% Worked examples from the literature on real closed fields, and the services around rlqe.
rlset ofsf$
procedure same(f, g); rlqe rlall(f equiv g)$

rlqe all(x, y < 0 impl x^2 > y);
rlqe ex(x, x + 3 > 2 and x + y > 0);
rlqe ex({x, y}, 2x^2 + 2x*y + 3y^2 + 2x + 7 = 0 and x^2 + 6x*y + y^2 + 2y + 4 = 0);
at_rest := ex(u, x1 = x2*u and x2 = (1 + x1^2)*u + u^3 and -1/2 <= u <= 1/2)$
same(rlqe at_rest, x2^4 - x1^3*x2^2 - x1*x2^2 - x1^3 = 0 and abs(x2) >= 2*abs(x1));
same(rlcad at_rest, at_rest);
for each m in {-1, 1} collect
   rlqe all(t, 0 <= t <= 1 impl ex({u, k}, -1 <= u <= 1 and k > 0 and 2 - t = k
      and -3t^2 + 2t^3 + m*t^2 + 4u = k*(6t - 6t^2)));

% No projection factor's sign gives this threshold alone.
rlqe ex(x, x^2 = 2 and x > 0 and a > x);
rlcad(ex(x, x^2 + a*x + b = 0), {x, a, b});
rlhqe ex(x, x^3 = a and x > 1);
rlqe ex(x, x^7 + a*x^6 + b*x^5 + c*x^4 + d*x^3 + f*x^2 + g*x + h = 0);
same(rlqe all(x, a*x^3 + b*x + c <> 0), a = 0 and b = 0 and c <> 0);
rlqe all(x, x^2 <> 1 impl a*(x - 1)*x + b*(x + 1)*x + c*(x^2 - 1) = 2);
off rlqefb;
rlqnum rlqe ex(x, x > 0 and x^3 + a*x + b = 0);
on rlqefb;

rlsimpl(x^2 + y^2 <= 0);
rlsimpl((x - 1)^2*(y^2 + 1) > 0);
rlsimpl(x > 0 and x*y > 0);
rlsimpl(x^2 - 2x*y + y^2 + 1 > 0);

rlqea ex(x, x^3 = 2);
rlqea ex({x, y}, x^2 + y^2 = 2 and x > 0);
rlqea ex({x, z}, 10^20*x^2 = 2 and x < 0);
rlqea ex(x, x^2 > 3 and all(y, y^4 + x*y + 1 > 0));
rlqe(root(t^2 - 2, 0) < 0);
rlqe(root(t^3 - t, 0.6) = 1);
end;
