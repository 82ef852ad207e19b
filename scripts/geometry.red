% Geometry by coordinates: a theorem becomes a sentence about real numbers, and rlqe decides it.
rlset ofsf$

% Do the altitudes of every triangle ABC meet in one point H?
procedure perpendicular(ux, uy, vx, vy); ux*vx + uy*vy = 0$
proper := (bx - ax)*(cy - ay) <> (by - ay)*(cx - ax)$
meet := ex({hx, hy}, perpendicular(hx - ax, hy - ay, cx - bx, cy - by)
                 and perpendicular(hx - bx, hy - by, cx - ax, cy - ay)
                 and perpendicular(hx - cx, hy - cy, bx - ax, by - ay))$
rlqe rlall(proper impl meet);

% The theorem needs its hypothesis: three points on a line may have parallel altitudes.
rlqe rlall meet;

% ABCD is the square with the corners (0, 0), (s, 0), (s, s) and (0, s). The point E = (p, q) lies on
% the parallel to BD through C, with BE = BD, and BE meets the line DC in F = (f, s). Is DF = DE?
figure := s <> 0 and p + q = 2s and (p - s)^2 + q^2 = 2s^2 and (f - s)*q = (p - s)*s$
rlqe rlall(figure impl f^2 = p^2 + (q - s)^2);

% Where is E for the unit square? One of the two places, exactly:
rlqea ex({p, q, f}, sub(s = 1, figure));

% With a free variable the answer is a condition. At which heights z does this saddle meet this
% sphere?
saddle := y^2 - 2y*z + x - 2y + 3z = 0$
sphere := (x - 5)^2 + (y + 1)^2 + z^2 = 16$
heights := rlqe ex({x, y}, saddle and sphere)$
for each h in {-4, -3, -2, 0, 2, 4} collect rlqe sub(z = h, heights);

% When does a triangle with the sides a, b and c exist?
rlqe ex({x, y}, min(a, b, c, y) > 0 and x^2 + y^2 = b^2 and (x - c)^2 + y^2 = a^2);
end;
