sources += files(
  'bounds.c',
  'reduce.c',
)
