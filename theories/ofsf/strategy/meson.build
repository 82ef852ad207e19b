sources += files(
  'coefficients.c',
  'contest.c',
  'coverings.c',
  'parts.c',
  'search.c',
  'sturm.c',
  'substitution.c',
)
