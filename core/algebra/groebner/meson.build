sources += files(
  'buchberger.c',
  'coefficients.c',
  'distributed.c',
  'generic.c',
  'pairs.c',
)
