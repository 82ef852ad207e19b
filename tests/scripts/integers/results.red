rlset pasf$
% Polytopes lose the facets and strips that hold no integer point.
rlqe ex({x, y}, y >= -3x + 4 and 2y >= x + 2 and z >= x + y);
rlqe ex({x, y}, x + y = a and x - y = b and x >= 0 and y >= 0);
rlqe ex(x, a <= 2x <= b);
rlqe ex({u, v}, x = 6u + 3 and x = 5v + 2);
rlqe all(x, ex(y, x = 2y or x = 2y + 1));
rlqe(ex(x, a <= 2x <= b), {cong(a, 0, 2)});
rlqe ex(x, a*b < x < c^2);
% div and mod in the input, and in the result.
rlqe(div(a, 3) = b);
rlqe all(x, mod(x, 2) < 2);
rlqe(mod(a, 1000000) < 300000);
on rldivmod;
rlqe ex(x, a < 5x < b);
rlqe ex(x, 0 <= a - 7x <= 2);
rlqe ex(x, 2x = y);
off rldivmod;
% Witnesses and counterexamples.
rlqea ex(x, 2x = y);
rlqea ex(x, x > 5);
rlqea ex({x, y}, x + y = a and x - y = b);
rlqea ex(x, abs(x - a) <= 1 and cong(x, 0, 3));
rlqea ex({x, y}, 0 < x < y < 4);
rlqea ex(x, 1 < 3x < 3);
rlqea all(x, x <> 3);
% Optima.
rlopt({2x + 3y >= 7, x >= 0, y >= 0}, 3x + 4y);
rlopt({x <= 3}, x);
rlopt({2x = 3}, x);
rlopt({b <= x <= a}, x/2, {a, b});
rlopt({3x >= a}, x, {a});
rlopt({x <= 0, a >= 0}, x, {a});
