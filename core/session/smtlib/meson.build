sources += files(
  'commands.c',
  'eliminate.c',
  'model.c',
  'objectives.c',
  'options.c',
  'reasons.c',
  'smtlib.c',
  'solve.c',
)
