sources += files(
  'clauses.c',
  'congruence.c',
  'fol.c',
  'skolem.c',
)
