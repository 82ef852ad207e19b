sources += files(
  'commands.c',
  'dag.c',
  'graph.c',
  'huet.c',
  'robinson.c',
  'rules.c',
  'solution.c',
  'substitution.c',
  'unify.c',
)
