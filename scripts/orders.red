% One question, many worlds. What a formula means depends on what its variables range over.

% Is there anything between a and b?
rlset dlo$
between := ex(x, a < x and x < b)$

% In a dense order there is, as soon as a is below b.
rlqe between;

% In a discrete order the successor of a must still be below b. The answer needs s: with < alone,
% this order would not admit quantifier elimination.
rlset discrete$
rlqe between;

% The integers say the same with arithmetic, and the rationals can name the point.
rlset pasf$
rlqe between;
rlset rationals$
rlqea between;

% Does everything have something above it? Not if there is a last element, which is called 1.
endless := all(x, ex(y, x < y))$
rlset dlo$
rlqe endless;
rlset(dlo, last)$
rlqe endless;
rlqea endless;

% Can everything be halved? This needs +, so the pure orders cannot even ask.
rlset pasf$
halves := all(x, ex(y, x = y + y))$
rlqe halves;
rlset rationals$
rlqe halves;

% Which numbers are squares? Here the reals and the complex numbers part.
rlset ofsf$
square := ex(x, x^2 = a)$
rlqe square;
rlset acfsf$
rlqe square;
