% How formulas are read and printed; nothing is simplified.
rlset reals;
4a*c - b^2 <= 0; 3 < x; x + 3 >= 0; a + 2 <= b; 5 > 2; x/2 > 1/3; 0 < x <= y; x + 1 = 2;
not x > 0 and y > 0; x > 0 or y > 0 and z > 0; x > 0 impl y > 0 impl z > 0; and(x > 0, y > 0);
ex({x, y}, all(z, x < y)); ex({}, x > 0); ex x all y (x > y) and z > 0; operator p; ex(p(1), p(1) > p(2));
∀x ∃y (x² + y ≥ 0 ∧ ¬ y ≠ α → 2×x − 1 ≤ 0); ∃x, y: x > 0 ∧ y < x ↔ ⊤;
sub(x = y, ex(y, y > x)); sub(x = 1, x > 0 and ex(x, x > 0)); sub(x = 1/2, abs(x - y) > x);
f := ex(x, x > a)$ a := 7$ x := 1$ f; clear a, x;
1/x > 0; x/x = 1; y = 1/x + 1; 1/x - 1/x >= 0; sub(x = 0, 1/x > 0); rlqe all(x, x/x = 1); i^2 > 0;
on rlnzden; 1/x > 0; on rladdcond; 1/x > 0; off rlnzden; on rlposden; 1/(1 - x) > 2; off rlposden;
if rlqe ex(x, x^2 < 0) then yes else no; if rlqe ex(x, x^2 = 0) = true then yes else no;
for k := 1:4 mkand if evenp k then x > k; x = 0 or for k := 1:2 mkor x = k;
on rlsimpl; x > 1 and x < 0; off rlsimpl;
g := for k := 1:4 mkor for j := 1:k mkand mkid(x, j)^2 + k*y > j$
linelength 50$ ex({x1, x2}, g impl y > 0); {g, {x = 1}}; (a + b + 1)^4; linelength 80$
on unicode; all(z, x <= z and not(z <> 0) impl x >= z); off unicode;
off nat; 3 < x; x neq 4; (x > 0 and y > 0) and (z > 0 and u > 0); x > 0 or y > 0 and z > 0; on nat;
rlset z; cong(x, 1, 3); ncong(x + 2, 0, m); bex k [0 <= k <= 3] (x = k); x mod 3 = 1 and true;
cong(i^2, 1, 4);
rlset b; P and not Q; (p & ~q) = 1; sub(P = 1, P or Q); on rlpcprint; p = 1 and q = 0;
rlset(talp, {o, 0}, {f, 2}, {cons, 2}); f(x, x) <> f(o, o); cons(x, o); cons(x, {}); rlvarl(x = f(y, o));
rlset fol; all(x, on(x, a) impl not q); rlall p(x, a);
rlset trees; x = a or b and not c; rlset {};
