sources += files(
  'matrix.c',
  'triangular.c',
)
