sources += files(
  'acfsf.c',
  'bases.c',
  'cases.c',
  'eliminate.c',
  'exceptions.c',
  'model.c',
  'roots.c',
  'shorten.c',
  'solutions.c',
  'solver.c',
  'system.c',
  'triangular.c',
)
