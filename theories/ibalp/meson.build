sources += files(
  'atom.c',
  'commands.c',
  'ibalp.c',
  'quine.c',
  'solver.c',
  'table.c',
)
