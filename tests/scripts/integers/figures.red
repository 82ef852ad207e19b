% Figures 4.1 and 4.2 of Lasaruk (2005), as printed. The last statement of Figure 4.2 is an error;
% tests/integers/test_integer_commands.py has it.
load redlog;
rlset pasf;
f := ex(x, cong(x, 0, a));
g := ex(a, all(b, a^2*x+b^2*y=r^2));
rlqe f;
end;
