sources += files(
  'indexed.c',
  'nearest.c',
)
