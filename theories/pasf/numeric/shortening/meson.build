sources += files(
  'floors_expand.c',
  'learn.c',
  'line.c',
  'samples.c',
  'separate.c',
  'shorten.c',
)
