sources += files(
  'answers.c',
  'commands.c',
  'driver.c',
  'plan.c',
  'point.c',
  'shift.c',
)
