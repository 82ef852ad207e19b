sources += files(
  'cell_interval.c',
  'cell_problem.c',
  'covering.c',
  'decomposition.c',
  'implicant.c',
  'line_covering.c',
  'order.c',
  'projector.c',
  'solution.c',
  'solver.c',
  'verifier.c',
  'vocabulary.c',
)
