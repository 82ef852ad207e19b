sources += files(
  'degree_bounds.c',
  'dense.c',
  'enclosure.c',
  'point.c',
  'resultant.c',
  'roots.c',
  'tower.c',
)
