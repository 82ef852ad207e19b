sources += files(
  'constraint.c',
  'eliminate.c',
  'fourier.c',
  'model.c',
  'optimise.c',
  'polytope/cone.c',
  'polytope/generated.c',
  'polytope/hull.c',
  'polytope/polytope.c',
  'polytope/supports.c',
  'project.c',
  'solver.c',
)
