sources += files(
  'account.c',
  'budget.c',
  'env.c',
  'heap.c',
  'map.c',
  'memory.c',
  'pool.c',
  'report.c',
  'text.c',
  'trace.c',
  'tuning.c',
)
