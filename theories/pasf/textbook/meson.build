sources += files(
  'cooper.c',
  'omega.c',
  'textbook.c',
)
