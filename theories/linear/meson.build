sources += files(
  'constraint.c',
  'eliminate.c',
  'fourier.c',
  'model.c',
  'optimise.c',
  'project.c',
  'solver.c',
)
subdir('polytope')
