sources += files(
  'count.c',
  'fibre.c',
  'hermite.c',
  'signatures.c',
  'solutions.c',
  'system.c',
)
