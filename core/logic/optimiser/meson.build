sources += files(
  'convex.c',
  'elimination.c',
  'linear.c',
  'optimum.c',
  'tidy.c',
)
