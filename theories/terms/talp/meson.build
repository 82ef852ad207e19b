sources += files(
  'cases.c',
  'eliminate.c',
  'literal.c',
  'signature.c',
  'simplify.c',
  'solver.c',
  'talp.c',
)
