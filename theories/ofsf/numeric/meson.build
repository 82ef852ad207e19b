sources += files(
  'boxes.c',
  'methods.c',
  'penalty.c',
  'sampling.c',
)
