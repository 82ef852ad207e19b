% Knights and knaves: a puzzle in propositional logic.
%
% On an island, knights always tell the truth and knaves always lie.
% Let A stand for "Ada is a knight", and so B for Bo and C for Cy.
rlset boolean$
on rlpcprint$

% Whoever says something is a knight exactly if it is true.
% Ada: "Bo is a knave."  Bo: "Ada and Cy are of one kind."
ada := A equiv not B$
bo := B equiv (A equiv C)$

% With three people we can look at every case.
truthtable(ada and bo);

% Two rows are left. What do they tell us about Cy?
rlqe ex({a, b}, ada and bo);

% So Cy is a knave. Now Cy says: "Bo is a knight." Who is what?
cy := C equiv B$
rlsolve(ada and bo and cy, {a, b, c});

% Can anybody say "I am a knave"?
rlqsat(A equiv not A);

% The island's council of three decides by majority. The table gives
% the perfect normal form, one conjunction for each way to win a vote;
% rlquine finds the shortest.
majority := rlpdnf((A and B) or (C and (A or B)));
rlquine majority;
