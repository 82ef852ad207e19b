% Lists, parts and equations.
l := {4, y + 1, {a, b}, 9}$ first l + 10; second l; third l; rest l; reverse l; length l;
append({1}, list(2, 3)); 1 . 2 . {}; cons(0, {}); 1 .. 3; 9 member l; (x + y) freeof z;
part(l, -1); part(l, 3, 2); part(l, 0); part(l, 3, 1) := c; l;
u := 3x^2 - y$ part(u, 0); part(u, 1); part(u, 1, 2, 2); part(u, 2, 0); length u; arglength x;
part(u, 1, 1) := 5; part(x/y, 2); lhs(x + 1 = y); rhs(x + 1 = y);
rlset pasf$
f := ex(x, x > a and cong(x, 1, 3))$ part(f, 0); part(f, 1); part(f, 2, 1, 0); part(f, 2, 2, 3);
part(f, 2, 1) := x < 0; part(f, 1) := z; length part(f, 2); lhs(x > 3);
part(bex(k, 0 <= k <= 3, x = k), 2);
