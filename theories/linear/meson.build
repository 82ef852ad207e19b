sources += files(
  'constraint.c',
  'eliminate.c',
  'ferrante.c',
  'fourier.c',
  'model.c',
  'optimise.c',
  'project.c',
  'solver.c',
)
subdir('polytope')
