% elim session, format 1
rlset {}$
rlset verbatim({b})$
procedure both(f); f and (P | ~Q)$
rlset {}$
array grid(2, 1)$
operator h$
procedure twice(n); begin scalar s; s := 2n; % a comment
   return s end$
procedure abs(n); "mine"$
weak := verbatim(ex({}, bex(k, - k <= 0 and k - n <= 0,cong( - k + x,0,m) and  - abs(y) + 3*div(x,2)
> 0)))$
atom := verbatim(ex({}, x - 1 = 0))$
clause := verbatim(ex({}, all(x,p(x) impl not(q(f(x),a)))))$
deep := verbatim(verbatim(34), f(f(f(f(f(f(x,x),f(x,x)),f(f(x,x),f(x,x))),f(f(f(x,x),f(x,x)),f(f(x,
x),f(x,x)))),f(f(f(f(x,x),f(x,x)),f(f(x,x),f(x,x))),f(f(f(x,x),f(x,x)),f(f(x,x),f(x,x))))),
f(f(f(f(f(x,x),f(x,x)),f(f(x,x),f(x,x))),f(f(f(x,x),f(x,x)),f(f(x,x),f(x,x)))),f(f(f(f(x,x),f(x,x)),
f(f(x,x),f(x,x))),f(f(f(x,x),f(x,x)),f(f(x,x),f(x,x)))))), f(verbatim(0),verbatim(0)),
f(verbatim(1),verbatim(1)), f(verbatim(2),verbatim(2)), f(verbatim(3),verbatim(3)), f(verbatim(4),
verbatim(4)), f(verbatim(5),verbatim(5)), f(verbatim(6),verbatim(6)), f(verbatim(7),verbatim(7)),
f(verbatim(8),verbatim(8)), f(verbatim(9),verbatim(9)), f(verbatim(10),verbatim(10)),
f(verbatim(11),verbatim(11)), f(verbatim(12),verbatim(12)), f(verbatim(13),verbatim(13)),
f(verbatim(14),verbatim(14)), f(verbatim(15),verbatim(15)), f(verbatim(16),verbatim(16)),
f(verbatim(17),verbatim(17)), f(verbatim(18),verbatim(18)), f(verbatim(19),verbatim(19)),
f(verbatim(20),verbatim(20)), f(verbatim(21),verbatim(21)), f(verbatim(22),verbatim(22)),
f(verbatim(23),verbatim(23)), f(verbatim(24),verbatim(24)), f(verbatim(25),verbatim(25)),
f(verbatim(26),verbatim(26)), f(verbatim(27),verbatim(27)), f(verbatim(28),verbatim(28)),
f(verbatim(29),verbatim(29)), f(verbatim(30),verbatim(30)), f(verbatim(31),verbatim(31)),
f(verbatim(32),verbatim(32)), f(verbatim(33),verbatim(33)))$
held := verbatim(ex({}, ex(x,verbatim(35))), f(f(f(f(f(f(x,x),f(x,x)),f(f(x,x),f(x,x))),f(f(f(x,x),
f(x,x)),f(f(x,x),f(x,x)))),f(f(f(f(x,x),f(x,x)),f(f(x,x),f(x,x))),f(f(f(x,x),f(x,x)),f(f(x,x),f(x,
x))))),f(f(f(f(f(x,x),f(x,x)),f(f(x,x),f(x,x))),f(f(f(x,x),f(x,x)),f(f(x,x),f(x,x)))),f(f(f(f(x,x),
f(x,x)),f(f(x,x),f(x,x))),f(f(f(x,x),f(x,x)),f(f(x,x),f(x,x)))))), f(verbatim(0),verbatim(0)),
f(verbatim(1),verbatim(1)), f(verbatim(2),verbatim(2)), f(verbatim(3),verbatim(3)), f(verbatim(4),
verbatim(4)), f(verbatim(5),verbatim(5)), f(verbatim(6),verbatim(6)), f(verbatim(7),verbatim(7)),
f(verbatim(8),verbatim(8)), f(verbatim(9),verbatim(9)), f(verbatim(10),verbatim(10)),
f(verbatim(11),verbatim(11)), f(verbatim(12),verbatim(12)), f(verbatim(13),verbatim(13)),
f(verbatim(14),verbatim(14)), f(verbatim(15),verbatim(15)), f(verbatim(16),verbatim(16)),
f(verbatim(17),verbatim(17)), f(verbatim(18),verbatim(18)), f(verbatim(19),verbatim(19)),
f(verbatim(20),verbatim(20)), f(verbatim(21),verbatim(21)), f(verbatim(22),verbatim(22)),
f(verbatim(23),verbatim(23)), f(verbatim(24),verbatim(24)), f(verbatim(25),verbatim(25)),
f(verbatim(26),verbatim(26)), f(verbatim(27),verbatim(27)), f(verbatim(28),verbatim(28)),
f(verbatim(29),verbatim(29)), f(verbatim(30),verbatim(30)), f(verbatim(31),verbatim(31)),
f(verbatim(32),verbatim(32)), f(verbatim(33),verbatim(33)), p(verbatim(34)))$
word := verbatim(a and not(b) or c)$
ratio := verbatim((x + 1)/(2*y))$
partial := verbatim(ex({}, x/x - sqrt(y)*i**2 > 0))$
late := verbatim(u**2)$
u := verbatim(5)$
alias := verbatim(target)$
target := verbatim({1, (x + 1) = (y), "a ""quoted"" $tring", {}, (ex({}, x > 0)) = (ex({}, true))})$
!Odd!-name := verbatim(( - 3)/4)$
!if := verbatim(1)$
verbatim(grid(1,1)) := verbatim(ex({}, x > 0))$
verbatim(h(v)) := verbatim(7)$
v := verbatim(2)$
rlset verbatim({r})$
linelength 60$
off allfac, backtrace, comp, div, echo, errcont, ezgcd, factor, gcd, latex, list, nat, rat, revpri,
rladdcond, rlbnfsm, rlcadfulldimonly, rldivmod, rlexplain, rlexplainall, rlpasfdnffirst,
rlpasfdnfqeexblock, rlpasfexpand, rlpasfvb, rlpcprint, rlposden, rlqegsd, rlqeheu, rlqeprecise,
rlqeqsc, rlqesqsc, rlqesr, rlqestdans, rlrealtime, rlsimpl, rlsipw, rlsusi, rlverbose, time, unicode$
on evallhseqp, int, msg, occurscheck, output, period, ratpri, rlbnfsac, rlbrop, rlnzden,
rlpasfbapprox, rlpasfconf, rlpasfgauss, rlpasfgc, rlpasfsc, rlpasfses, rlpasfsimplify, rlqedfs,
rlqefb, rlqepnf, rlqesubi, rlqevarsel, rlsiatadv, rlsiexpl, rlsiexpla, rlsifac, rlsipd, rlsipo,
rlsism, rlsiso, talpqegauss, talpqp$
