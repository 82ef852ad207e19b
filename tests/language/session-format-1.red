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
