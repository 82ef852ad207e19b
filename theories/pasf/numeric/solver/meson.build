sources += files(
  'domains.c',
  'feasible.c',
  'polyhedron.c',
  'restriction.c',
  'solver.c',
)
