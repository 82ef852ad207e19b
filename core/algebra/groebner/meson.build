sources += files(
  'buchberger.c',
  'coefficients.c',
  'distributed.c',
  'fglm.c',
  'generic.c',
  'hermite_form.c',
  'pairs.c',
  'quotient.c',
  'segments.c',
  'split.c',
)
