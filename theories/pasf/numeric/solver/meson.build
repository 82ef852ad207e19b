sources += files(
  'domains.c',
  'feasible.c',
  'polyhedron.c',
  'relaxation.c',
  'restriction.c',
  'solver.c',
)
