sources += files(
  'answers.c',
  'commands.c',
  'driver.c',
  'plan.c',
  'point.c',
  'reduction.c',
  'shift.c',
  'split.c',
)
