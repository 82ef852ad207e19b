% Tarski's method: deciding a question about the reals without computing a root.
%
% Is there a square root of 2 that is greater than 1?
rlset ofsf$

% Add derivatives and remainders until nothing new appears.
saturate({x^2 - 2, x - 1}, x);

% At a root of q, a polynomial has the sign of its remainder by q. So each row follows from those
% above it, and a change of sign shows a new root.
on rlexplain$
tarskitable({x^2 - 2, x - 1}, x);
off rlexplain$

% In column r4, x^2 - 2 is 0 and x - 1 is positive.
rltarski ex(x, x^2 = 2 and x > 1);

% With parameters, every sign that the table needs becomes a case.
on rlexplain$
rltarski ex(x, x^2 + p*x + q = 0);
off rlexplain$

% Quantifiers go one at a time, from the inside.
rltarski all(p, ex(x, x^2 + p*x + q = 0));

% The systems grow very fast with the degree, which is why rlqe works differently.
for n := 2:4 collect length saturate({x^n - 3x + 1, x^2 - 2}, x);
