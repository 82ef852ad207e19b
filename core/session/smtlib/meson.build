sources += files(
  'commands.c',
  'eliminate.c',
  'model.c',
  'options.c',
  'smtlib.c',
  'solve.c',
)
