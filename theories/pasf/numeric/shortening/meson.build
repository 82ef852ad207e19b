sources += files(
  'floors_expand.c',
  'floors_show.c',
  'learn.c',
  'line.c',
  'samples.c',
  'shorten.c',
)
