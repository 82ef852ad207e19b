sources += files(
  'dense.c',
  'enclosure.c',
  'point.c',
  'roots.c',
  'tower.c',
)
