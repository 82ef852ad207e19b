% What does a set of real solutions look like? It need not be a region.
rlset reals$

% An open disc, a curve with a cusp, and a single point.
disc := x^2 + y^2 < 1$
curve := y^2 = (x - 1)^3$
point := (x + 2)^2 + (y - 1)^2 <= 0$

% The points on or below a parabola.
hill := y <= -1 - (x + 2)^2$

shapes := disc or curve or point or hill$
rlplot(shapes, x = -3 .. 3, y = -2 .. 2);  % add a file name, "plot.svg", for a picture

% Projecting onto the x-axis is eliminating y. Above y = 1/2 three pieces remain.
rlplot(ex(y, y > 1/2 and shapes), x = -3 .. 3);
end;
