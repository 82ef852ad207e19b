sources += files(
  'dvfsf.c',
  'eliminate.c',
  'language.c',
  'primes.c',
  'simplify.c',
  'test_points.c',
)
