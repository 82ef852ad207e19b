rlset complex$
% Udovičić 2007, example 3.3.1: a theorem about a square. It fails for the square of side 0.
hypotheses := x2^2 + x1^2 - 2u*x1 - u^2 = 0 and u*x2 + u*x1 - 2u^2 = 0
  and x2*x3 - u*x2 - u*x1 + u^2 = 0$
claim := x3^2 - x2^2 + 2u*x2 - x1^2 - u^2 = 0$
rlqe all({x1, x2, x3}, hypotheses impl claim);
rlqe(rlall(hypotheses and u <> 0 impl claim), method = division);
% Example 3.3.2: two conics meet.
conics := ex({x, y}, 2x^2 + 2x*y + 3y^2 + 2x + 7 = 0 and x^2 + 6x*y + y^2 + 2y + 4 = 0)$
rlqe conics;
rlqe(conics, method = division);
% Lemma 3.3.1: divisibility, where a*x + b may be constant or 0.
rlqe all(x, a*x + b = 0 impl x^2 = 1);
% Results are square-free, and a power of a member of the radical counts.
rlqe ex(y, x^2*y^2 = 0 and y = 1);
rlsimpl(x^2 + y = 0 and y^3 = 0 impl x = 0);
rlqe(ex(x, a*x^2 + b*x = 1), assume = {a = 0});
rlqe ex(x, 1/x = a);
rlgsn(x*y = 1 and x = y and x^2 <> 1);
rlgsn(x + y = 2 and x - y = 0 and x*z <> y, form = dnf);
rlequiv(x^2 + y^2 = 0, x = 0 and y = 0);
% A variety without its exceptional points, and the dual.
rlqe ex(t, x = (1 - t^2)/(1 + t^2) and y = 2t/(1 + t^2));
rlqe all(t, x*(1 + t^2) <> 1 - t^2 or y*(1 + t^2) <> 2t);
rlqe all(x, x^2 = a impl x = b);
% Here the exceptions are not closed: they are a line without a point.
rlqe ex({u, v}, x = u*v and y = u*v^2 and z = u^2);
on rlexplain;
rlqe ex(x, a*x^2 + x = 0 and x <> 0);
