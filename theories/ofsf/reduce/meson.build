sources += files(
  'cylinder.c',
  'describe.c',
  'parameters.c',
  'reduce.c',
  'write.c',
)
