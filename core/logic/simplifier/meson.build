sources += files(
  'facts.c',
  'simplify.c',
  'simplify_order.c',
  'tableau.c',
)
