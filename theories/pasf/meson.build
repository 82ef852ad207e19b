sources += files(
  'atom.c',
  'combine.c',
  'congruence.c',
  'interval.c',
  'pasf.c',
  'refine.c',
  'value_set.c',
)
subdir('numeric')
