sources += files(
  'answers.c',
  'driver.c',
  'plan.c',
  'point.c',
  'reduction.c',
  'shift.c',
  'split.c',
)
