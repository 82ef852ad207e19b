sources += files(
  'cone.c',
  'constraint.c',
  'eliminate.c',
  'fourier.c',
  'generated.c',
  'hull.c',
  'model.c',
  'optimise.c',
  'polytope.c',
  'project.c',
  'solver.c',
  'supports.c',
)
