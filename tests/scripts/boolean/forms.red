% Udovicic 2007, example 1.3.1, whose table is that of q impl not r.
rlset boolean$
f := not P and (Q impl not R)$
truthtable(f, parts = yes);
rlpdnf f;
rlpcnf f;
rlquine f;
rlquine(f, form = cnf);

% The formula as the example states it.
rlpdnf(not P and (Q impl R));

% Equivalent formulas have the same perfect forms; a missing variable is put in both ways.
rlpcnf(P impl Q);
rlpcnf(not P or Q);
rlpdnf(P, {p, q});
rlpcnf(P, {p, q});
rlpdnf(P and not P);
rlpcnf(P or not P);
truthtable ex(q, p = q and Q);
truthtable true;

% Atoms between variables stay atoms.
rlqe ex(r, p = r and r <> q);
rlsimpl(p = q and q = r and p = r);
rlsimpl(P and p = q);

rlqea ex({p, q}, P or Q);
rlqea ex(p, p <> a);
rlqea all({p, q}, P or Q);
rlqsat all(p, ex(q, p = q));
rlqsat ex(q, Q and (Q impl A));

rlpcvar RAIN, WET$
on rlpcprint$
rlqe ex(p, (RAIN impl P) and (P impl WET));
