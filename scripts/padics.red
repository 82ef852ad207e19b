% Congruences as statements about p-adic numbers. a | b says that the prime divides b at least as
% often as it divides a.
rlset(padics, 3)$

% When do two congruences, modulo 3 and modulo 9, have a common solution?
rlqe ex(x, 3 | x - a and 9 | x - b);

% For which a does 6x = a have a solution modulo 9?
rlqe ex(x, 1 | x and 9 | 6x - a);

% Without a number, the prime p is left open. Is there a unit x such that x - 1 and x + 1 are units?
rlset padics$
units := ex(x, x ~ 1 and x - 1 ~ 1 and x + 1 ~ 1)$

% q ~ 1 says that p is not q.
rlmkcanonic units;
rlqea units;

% For which primes does this system have an integral solution for all integral a and b?
rlmkcanonic all({a, b}, 1 | a and 1 | b impl
                ex({x, y}, 1 | x and 1 | y and 4x + y = a and 2x + 8y = b));
end;
