sources += files(
  'matrix.c',
)
