sources += files(
  'acfsf.c',
  'bases.c',
  'cases.c',
  'eliminate.c',
  'exceptions.c',
  'shorten.c',
  'solver.c',
  'system.c',
)
