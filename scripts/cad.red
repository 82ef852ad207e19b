% A cylindrical algebraic decomposition cuts space into cells on which no polynomial changes its sign.
% One sample point then speaks for its whole cell.
rlset reals$
on rlexplain$

% On the line, the cells are the roots (sections) and the intervals between them (sectors).
rlcad ex(x, x^2 < 2 and x > 1);

% In the plane, project first. The roots in y can only meet, appear or vanish above a root of a
% discriminant, a resultant or a leading coefficient. Then lift: above each sample for x stands a
% stack, which lists the truth on its sectors, and in brackets on its sections.
rlcad ex(y, x^2 + y^2 < 4 and y > x);

% The truth values climb the tree: "ex" needs one true cell in a stack, and "all" needs every cell.
% Here the leading coefficient matters, as the hyperbola escapes to infinity above x = 0.
rlcad all(x, ex(y, x*y = 1));

% Above a sector the bounds of a cell are functions. The answer describes the true cells by signs.
rlcad ex(x, x^2 + p*x + q < 0);

% Try this one by hand first. Which two polynomials in x does the projection give?
rlcad ex(y, y^2 < x and y > 1);
end;
