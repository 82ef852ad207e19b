% elim session, format 1
rlset {}$
rlset verbatim({boolean})$
procedure either(f); f or (P & ~Q)$
rlset {}$
rlset verbatim({talp, {o, 0}, {s, 1}, {cons, 2}})$
procedure wrap(u); cons(u, o)$
rlset {}$
array grid(1, 2)$
operator h$
procedure count(l); if l = {} then 0 else 1 + count rest l$
procedure seven(); begin integer k; again: k := k + 1; if k < 7 then go to again; return k end$
weak := verbatim(ex({}, bex(k, - k <= 0 and k - n <= 0,cong( - k + x,0,m) and ball(j, - j <= 0 and j
- 2 <= 0,ncong(div(x,2) - j,0,5)))))$
pieces := verbatim(ex({},  - abs(y) + 3*max(x,y,3) + 3*min(x,y) + 3*mod(x,4) > 0))$
connected := verbatim(ex({}, x > 0 impl y > 0 equiv not(x = 0) repl y - 1 <> 0))$
answers := verbatim({{ex({}, a > 0), {(x) = (sqrt(a))}}, {ex({}, true), {(x) = ((b + 1)/(2*a))}}})$
algebraic_value := verbatim({{ex({}, true), {(x) = (root(t_**3 - 2,1.259921))}}})$
undefined_at_0 := verbatim(ex({}, all(x,1/x > 0)))$
typeset := verbatim("2 x^{2} \ge 1" . {})$
roots_exist := verbatim(ex({}, ex(x,a*x**2 + 1 = 0)))$
successor := verbatim(ex({}, s(s(x)) - y < 0))$
inner := verbatim(ex({},  - x < 0 and x - 1 < 0))$
rows := verbatim(table . {{p, q, ex({}, p - 1 = 0 impl q - 1 = 0)}, {0, 0, 1}, {0, 1, 1}, {1, 0, 0},
{1, 1, 1}})$
clauses := verbatim({{ex({}, not(p(x))), ex({}, q(x,sk1(x)))}})$
unifier := verbatim({(x) = (a), (x1) = (g(y))})$
tree := verbatim(given({same(x,y and z)},test(same(y,not(z)),leaf("a ""b"""),leaf(other))))$
selected := verbatim(ex({}, ex(y,inv_cons1(x) - s(y) = 0)))$
trivial := verbatim(ex({}, all(y,0 = 0)))$
big := verbatim(( - 10000000000000000000000000000000000000000)/7)$
α := verbatim("größer; $ %")$
nothing := verbatim({})$
nested := verbatim({1, {(x) = (2), {"s"}}, ex({}, false)})$
verbatim(grid(1,2)) := verbatim({x})$
verbatim(h(1,x)) := verbatim(7)$
rlset verbatim({talp, {o, 0}, {s, 1}, {cons, 2}})$
linelength 50$
off allfac, echo, evallhseqp, int, latex, msg, nat, occurscheck, period, ratpri, rlbnfsac, rlbrop,
rlexplain, rlpasfbapprox, rlpasfconf, rlpasfgauss, rlpasfgc, rlpasfsc, rlpasfses, rlpasfsimplify,
rlqedfs, rlqefb, rlqepnf, rlqesubi, rlqevarsel, rlrealtime, rlsiatadv, rlsiexpl, rlsiexpla, rlsifac,
rlsimpl, rlsipd, rlsipo, rlsism, rlsiso, talpqegauss, talpqp, time$
on backtrace, comp, div, errcont, ezgcd, factor, gcd, list, output, rat, revpri, rladdcond, rlbnfsm,
rlcadfulldimonly, rldivmod, rlexplainall, rlnzden, rlpasfdnffirst, rlpasfdnfqeexblock, rlpasfexpand,
rlpasfvb, rlpcprint, rlposden, rlqegsd, rlqeheu, rlqeprecise, rlqeqsc, rlqesqsc, rlqesr, rlqestdans,
rlsipw, rlsusi, rlverbose, unicode$
