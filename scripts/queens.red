% Can n queens stand on an n by n board so that none attacks another?
rlset integers$

% The queen of row r stands in column xr. No two share a column or a diagonal.
procedure queens n;
  ex(for r := 1:n collect mkid(x, r),
     (for r := 1:n mkand for c := 1:n mkor mkid(x, r) = c) and
     (for r := 1:n mkand for s := r + 1:n mkand
        mkid(x, r) <> mkid(x, s) and
        mkid(x, r) - mkid(x, s) <> r - s and
        mkid(x, r) - mkid(x, s) <> s - r))$

% Boards of size 2 and 3 are too small.
for n := 1:6 collect rlqe queens n;

% There are two ways to place four queens, mirror images of each other.
rlqea queens 4;

% The textbook method does the chessboard too: it tries the equations one by one, and the
% simplifier strikes out the squares under attack.
rlwqe queens 8;
end;
