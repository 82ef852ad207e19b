% A workshop makes tables and chairs. A table takes 4 boards and 2 hours and earns 7; a chair takes
% 1 board and 1 hour and earns 2. Unfinished pieces count in part. What should it make?
rlset ofsf$
plan := tables >= 0 and chairs >= 0 and 4tables + chairs <= boards and 2tables + chairs <= hours$
profit := 7tables + 2chairs$

% With 40 boards and 30 hours. rlopt minimises, so the profit is negated.
rlopt(sub(boards = 40, hours = 30, plan), -profit);

% What does it take to earn at least 70? Eliminating the plan projects a polytope onto its facets.
rlqe ex({tables, chairs}, plan and profit >= 70);

% The best plan for 30 hours and any supply of boards, by cases.
rlopt(sub(hours = 30, plan), -profit, {boards});
