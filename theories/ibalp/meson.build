sources += files(
  'atom.c',
  'commands.c',
  'count.c',
  'dimacs.c',
  'ibalp.c',
  'prove.c',
  'quine.c',
  'solver.c',
  'splitting.c',
  'table.c',
)
