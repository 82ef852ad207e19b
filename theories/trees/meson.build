sources += files(
  'boolean.c',
  'draw.c',
  'knowledge.c',
  'simplify.c',
  'tree.c',
  'trees.c',
)
