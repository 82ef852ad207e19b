sources += files(
  'difference.c',
  'domains.c',
  'feasible.c',
  'hall.c',
  'labelling.c',
  'polyhedron.c',
  'relaxation.c',
  'solver.c',
)
