sources += files(
  'commands.c',
  'smtlib.c',
  'solve.c',
)
