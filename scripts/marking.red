% Setting and marking a sheet.
rlset reals$

% When has x^2 + p*x + q a real root? A student forgets the double root, and is shown it.
question := ex(x, x^2 + p*x + q = 0)$
rlcheck(p^2 > 4q, question);

% Any equivalent formula is right.
rlcheck(not(q > (p/2)^2), question);

% So is the question itself, unless a form is demanded.
rlcheck(question, question, form = qf);
rlcheck(p^2 > 4q or p^2 = 4q, question, form = qf, atoms = 1);

% Where does a hand calculation go wrong?
rlchecksteps {x^2 > 3x, x^2 - 3x > 0, x*(x - 3) > 0, x > 3};

% A sheet of its own for each student. The same seed gives the same sheet on every machine.
procedure task(student); begin scalar a, b;
   random_new_seed student;
   a := 2 + random 4;
   b := 1 + random 9;
   return ex(x, x > 0 and a*x + b < y)
end$
for each student in {"Ada", "Bob", "Cleo"} do
   write student, ": ", task student, "   solution: ", rlqe task student;

% A key declares the exercises, each in the context that is set. This script is a key.
exercise(q1, question, form = qf, points = 2);
exercise(q2, abs(x - 1) < 2, form = cnf, atoms = 2);
rlset integers$
exercise(q3, ex(k, n = 2k + 1), form = qf);

% A hand-in is a text file of assignments:
%
%    q1 := p^2 >= 4q;
%    q2 := -1 < x < 3;
%    q3 := cong(n, 1, 2);
%
% Save that as ada.txt, and mark it in your shell:
%
%    elim --mark marking.red ada.txt
