sources += files(
  'acfsf.c',
  'bases.c',
  'cases.c',
  'eliminate.c',
  'exceptions.c',
  'finite.c',
  'model.c',
  'shorten.c',
  'solver.c',
  'system.c',
)
