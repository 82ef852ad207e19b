sources += files(
  'crowding.c',
  'domains.c',
  'feasible.c',
  'labelling.c',
  'polyhedron.c',
  'relaxation.c',
  'solver.c',
)
