sources += files(
  'cone.c',
  'generated.c',
  'hull.c',
  'polytope.c',
  'supports.c',
)
