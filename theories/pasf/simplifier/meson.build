sources += files(
  'atom.c',
  'atom_rule.c',
  'bounded.c',
  'combine.c',
  'congruence.c',
  'interval.c',
  'range.c',
  'refine.c',
  'value_set.c',
)
