% Numbers, precedence, names and the functions of polynomials.
1.5; 2e3; .25; 12.5e-1; 2^3^2; -2^2; 2^-1; 20 - 6 - 4; 36/6/2; 7 - -2;
2x^2 - 3 y; 3(x + 1); 1/2x; x**2*x; x^(-2); 4^(1/2);
Width + WIDTH; net!-gain; !Foo + foo; !if; α + x₁;
comment 1/0 is skipped; /* and this; too */ 1;
(x^2 - 1)/(x - 1); x/2 + y/3; 1/x + 1/y; -x/2;
i^2; (1 + i)^4;
-7 mod 3; -7 div 3; mod(7, -3); div(7, -3); remainder(-7, 3); modc(x, 2); divc(9, 2);
abs(-3/4); abs(x/2); max(1/2, 1/3); min {4, 2, 3}; max(x, 1/2); sqrt(9/4); sqrt 2;
floor(-7/2); ceiling(-7/2); fix(-7/2); factorial 20;
p := a*x^3 - 5x + b$ df(p, x); df(p, x, 2); df(p*y, x, y); df(1/x, x);
deg(p, x); coeff(p, x); coeffn(p/2, x, 3); lcof(p, x); lcof(p, z); lterm(p, x); reduct(p, x);
num(x/4 + 1/6); den(x/4 + 1/6); gcd(84, 120); lcm(x^2 - 1, x + 1); remainder(x^4 + x, x^2 + 1);
resultant(x^2 + a*x + 1, x - 2, x); factorize(2x^2 - 2); factorize(-360); factorize(2^64 + 1);
sub(x = y, y = x, x^2 - 3y); sub({x = 1/2}, {x, x = 2x, abs(x - 1)});
off nat;
2 - 2x; -x - y; x^3*y + x^2; a*c/b; -x/y; -1/2; 1/(2x); x + 1 = -y; {1, -2, "a""b"};
off allfac; 2 - 2x;
