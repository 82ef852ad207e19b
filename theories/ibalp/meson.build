sources += files(
  'atom.c',
  'commands.c',
  'count.c',
  'ibalp.c',
  'quine.c',
  'solver.c',
  'table.c',
)
