rlset ofsf$

% Polytopes: empty, flat, open at a corner only, and with long coefficients.
rlqe ex({x, y}, x + y < a and x > a and y >= 0);
rlqe ex(x, a <= x and x <= b and b <= c and c <= a);
rlqe ex({x, y}, x >= 0 and y >= 0 and x + y > 0 and x <= a and y <= b);
rlqe ex(x, 100000000000000000000000000001x > a and 99999999999999999999999999999x < b);
rlqe(ex(x, a < x < b and x < 5), {b < 3});

% Witnesses are simple numbers.
rlqea ex(x, 314 < 100x < 315);
rlqea ex({x, y}, x < -2 and y <> 0);
rlqea all(x, x > a impl x > 1);

rlopt({x >= 1, y >= 2}, x + y);
rlopt({x > 1}, x/2);
rlopt({x > 1, x < 0}, x);
rlopt({x <= 1}, x);
rlopt({x >= 0, x <> 0}, x);
rlopt((x > 0 and y = 1) or (x = 0 and y = 2), x);
rlopt(all(t, 0 <= t <= 1 impl x >= 3t - 1), x);
rlopt({}, abs(x - 3) + max(y, -2y));
rlopt({x > a}, x, {a});
rlopt({x >= 0, x <= 1}, a*x, {a});
rlopt({x^2 + y^2 <= 25}, 3x + 4y);
rlopt({x*y = 1, x > 0}, x);

rlgqe ex(x, a*x = b);
rlgqe(ex(x, a*x = b), except = {a});
rlgqe(ex(x, a*x = b), {a = 0});
rlgcad ex(x, a*x^3 + b*x + 1 = 0 and c*x = 1);
rlgqea ex({x, y}, a*x + y = 1 and x - y = b);
rlposqe ex(x, x = a);
rlposqe all(x, x + a > b);
rlposqea ex({x, y}, x^2 = a and x + y = 2);
rldecdeg ex(x, x^4 = a);
rldecdeg all(x, ex(y, x^2 + y^6 > y^3));
rldecdeg1(x^4 + x^2 = a^3, {x});
rldecdeg1(x^4 + x^2 = a^3);
