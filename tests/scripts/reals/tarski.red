% The worked example all(x, y < 0 impl x^2 > y), case by case.
rlset ofsf$
saturate({2x, x^2}, x);
saturate({y, 2y*x, x^2 - y}, x);
tarskitable({2x, x^2}, x);
tarskitable({y, 2y*x, x^2 - y}, x, {y < 0});
tarskitable({y, 2y*x, x^2 - y}, x, {y > 0});
tarskitable({x^3 - x, x/2 - 1}, x);
saturate({}, x);
rlequiv(rltarski ex(x, a*x^2 + b*x + c = 0), c = 0 or b^2 >= 4a*c and (a <> 0 or b <> 0));
rlequiv(rltarski ex(x, x^3 + p*x + q = 0 and x > 0), q < 0 or p < 0 and 4p^3 + 27q^2 <= 0);
rltarski all(a, ex(x, x^2 + a*x - 1 = 0));
rlqe(ex(x, all(y, y^2 > x)), method = tarski);
rltarski(ex(x, a*x = 1), {a > 0});
on rlexplain$
rltarski all(x, y < 0 impl x^2 > y);
