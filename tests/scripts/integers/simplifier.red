% The rules of chapter 2 of Lasaruk (2005). Without ex and all, rlwqe runs the simplifier alone.
rlset pasf$ off nat$
% Content, rounding, solvability
rlsimpl(2x >= 3); rlsimpl(2x < 3); rlsimpl(3y < 6x);
rlwqe(10x^2*y + 5y^3*x + 7 = 0); rlwqe(10x^2*y + 5y^3*x + 7 <> 0);
% Definiteness
rlwqe(4x^6*y^2 + 3x^4*z^2 + 1 > 0); rlwqe(-4x^6*y^2 - 3x^4*z^2 > 0); rlwqe(x^2 + y^2 > 0);
rlwqe(x^2 < 1); rlwqe((a^2 + 1)*(x - y) <= 0);
% Congruences
rlwqe cong(5x + 6, 0, 4); rlwqe cong(4x^2 + y, 0, 4); rlwqe ncong(3x + 4, 0, 3);
rlwqe cong(4x, 0, 10); rlwqe cong(2x, 4, 6); rlwqe cong(2x + 2y + 1, 0, 4); rlwqe cong(x, y, 0);
% Parametric moduli
rlwqe cong(x^2*y, 0, x); rlwqe cong(a*x + b, 0, -a); rlwqe cong(6x, 0, 4a); rlwqe cong(2x, 1, 2a);
rlwqe(x = 0 and cong(x, 0, m)); rlwqe(x <> 0 and ncong(x, 0, m));
% Atoms on one term
rlwqe(cong(x, 3, 6) and cong(x, 2, 5)); rlwqe(cong(x, 0, 4) and cong(x, 0, 6));
rlwqe(cong(x, 0, 3) and ncong(x, 0, 6)); rlwqe(cong(x, 0, 4) and ncong(x, 0, 12));
rlwqe(ncong(x, 0, 3) and ncong(x, 0, 6)); rlwqe(cong(x, 1, 4) and cong(x, 2, 6));
rlwqe(x > 2 and x < 5 and x <> 3); rlwqe(x >= 0 and ncong(x, 0, 5));
% The implicit and the explicit theory
f := a <= 0 and (b <= 0 or a >= 0 and b = 0)$
rlwqe f; rlwqe(f, {a >= 0, b >= 0}); rlwqe(a*x > 0, {a < 0});
% Bounded quantifiers
rlwqe ball(k, 3 <= k <= 2, x > k); rlwqe bex(k, 1 <= k <= 3, x > 0); rlwqe bex(k, k = a, x > k^2);
rlwqe bex(k, 0 <= k <= 9, k > 4 and cong(x, k, 7)); rlwqe ball(k, 0 <= k <= 9, k > 4 or ncong(x, k, 7));
rlwqe bex(k, 0 <= k <= 6, cong(x, k, 7)); rlwqe ball(k, 1 <= k <= n, x > k);
% Normal forms
rlnnf not(bex(k, 0 <= k <= n, x = k impl y > k));
rlpnf(bex(k, 0 <= k <= n, all(x, x > k)) and y > 0);
rldnf bex(k, 0 <= k <= n, (x > k or y > 2k) and cong(z, k, 3));
rlcnf ball(k, 0 <= k <= n, x < k and y < 2k or cong(z, k, 3));
% Divisors, parametric content, and a range that equations leave empty.
rlsimpl cong(4, 0, 2a + 1);
rlsimpl(a > b and (a - b)*x > 0);
rlsimpl((2a + 1)*x = (2a + 1)*y);
rlsimpl cong((a^2 + 1)*x, 0, (a^2 + 1)*b);
rlwqe ex({x, y}, a*x + b*y = 12 and b*x + a*y = 15 and a < 0 and cong(b, 0, 3));
end;
