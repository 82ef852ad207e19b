sources += files(
  'degrees.c',
  'generic.c',
  'local.c',
  'outside.c',
  'positive.c',
)
