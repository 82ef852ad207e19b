sources += files(
  'bisection.c',
  'boxes.c',
  'methods.c',
  'penalty.c',
  'sampling.c',
)
