sources += files(
  'boolean.c',
  'check.c',
  'draw.c',
  'knowledge.c',
  'run.c',
  'simplify.c',
  'tree.c',
  'trees.c',
)
