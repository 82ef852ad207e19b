sources += files(
  'atom.c',
  'commands.c',
  'count.c',
  'dimacs.c',
  'ibalp.c',
  'quine.c',
  'solver.c',
  'table.c',
)
