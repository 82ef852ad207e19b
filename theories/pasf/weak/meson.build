sources += files(
  'builder.c',
  'commands.c',
  'elimination_set.c',
  'expand.c',
  'least_value.c',
  'linearity.c',
  'setting.c',
  'source.c',
  'techniques.c',
  'test_point.c',
  'weak.c',
  'weak_answer.c',
)
