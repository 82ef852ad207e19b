sources += files(
  'cylinder.c',
  'describe.c',
  'parameters.c',
  'reduce.c',
  'systems.c',
  'write.c',
)
