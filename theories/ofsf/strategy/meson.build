sources += files(
  'coefficients.c',
  'contest.c',
  'coverings.c',
  'multiplier.c',
  'parts.c',
  'search.c',
  'sturm.c',
  'substitution.c',
)
