sources += files(
  'budget.c',
  'env.c',
  'heap.c',
  'map.c',
  'memory.c',
  'pool.c',
  'report.c',
  'text.c',
)
