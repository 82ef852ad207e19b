sources += files(
  'contest.c',
  'coverings.c',
  'parts.c',
  'search.c',
  'substitution.c',
)
