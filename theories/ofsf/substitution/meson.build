sources += files(
  'answers.c',
  'cubic.c',
  'driver.c',
  'plan.c',
  'point.c',
  'reduction.c',
  'shift.c',
  'split.c',
  'steps.c',
)
