sources += files(
  'factor.c',
  'implicants.c',
  'learner.c',
  'minimise.c',
  'oracle.c',
  'prune.c',
  'separate.c',
  'vocabulary.c',
)
