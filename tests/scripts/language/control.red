% Assignments, loops, blocks, procedures, arrays and operators.
u := v := 11; q := y^2$ y := 5$ q; clear y; q; ws + 1; ws(1);
g := later$ later := {1, 2}$ g;
for k := 1:10 sum k^2; for k := 1:5 product k; for k := 9 step -3 until 0 collect k;
for k := 0 step 1/2 until 1 collect k; for k := 1:3 join {k, -k}; foreach w in {a, b} sum w^2;
{for k := 1:0 sum k, for k := 1:0 product k, for k := 1:0 collect k, for k := 1:0 mkand k > 0};
for k := 1:2 do write "step ", k; 1 + if 1 > 2 then 5;
n := 27$ steps := 0$
while n neq 1 do << n := if evenp n then n/2 else 3n + 1; steps := steps + 1 >>; steps;
repeat n := 2n until n > 100; n; << 1; 2 >>; << 1; 2; >>;
if false then yes else no; if 1 < 2 < 3 and not 2 = 3 then yes else no;
if {1, x} = {1, x} then yes; if fixp(1/2) or numberp x then yes else no;
procedure fib(n); if n < 2 then n else fib(n - 1) + fib(n - 2); fib 15;
procedure answer(); 42$ answer(); procedure at(f, x); f(x)$ at(fib, 10); at(abs, -2);
procedure shift x; begin scalar s; s := x + 1; return s^2 end$ shift(x - 2); s;
procedure root n; begin for k := 1:n do if k^2 >= n then return k end$ root 50;
begin integer k; again: k := k + 1; if k < 5 then go to again; return k end;
procedure first l; "mine"$ first {1}; clear first; first {1};
mkid(x, 7); mkid(mkid(t, 2), y); set(mkid(z, 1), 5)$ set(mkid(z, 1), 6)$ z1 + mkid(z, 1);
operator h; h(1) := 6$ r := h(m) + h(2)$ m := 1$ r; h(2) := 1$ r;
array table(2, 3); table(1, 2) := x - 1; table(1, 2) + table(0, 0); length table;
array table(1); table(1);
sum := 1$ step := 2$ on := 3$ sum + step + on;
