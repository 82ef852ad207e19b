sources += files(
  'cone.c',
  'constraint.c',
  'eliminate.c',
  'fourier.c',
  'hull.c',
  'model.c',
  'optimise.c',
  'polytope.c',
  'project.c',
  'solver.c',
)
