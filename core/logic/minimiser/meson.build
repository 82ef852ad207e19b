sources += files(
  'cover.c',
  'factor.c',
  'minimise.c',
  'oracle.c',
  'prune.c',
  'vocabulary.c',
)
