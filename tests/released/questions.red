% Asks for all that session-0.1.0.red holds. questions.out is what release 0.1.0 answered,
% but for the tree, which it wrote and could not read.
in "session-0.1.0.red"$
rlset(); linelength();
selected; wrap o; if trivial = all(y, y = y) then kept;
rlset {}$
big; α; nothing; nested; length grid; grid(1, 2); grid(0, 0); h(1, x); h(2); count nested; seven();
rlset integers$ weak; pieces; connected;
rlset reals$ answers; algebraic_value; undefined_at_0; typeset;
rlset complex$ roots_exist;
rlset discrete$ successor;
rlset(dlo, first, last)$ inner;
rlset fol$ clauses; unifier;
rlset trees$ tree;
rlset boolean$ either R; on nat$ rows;
