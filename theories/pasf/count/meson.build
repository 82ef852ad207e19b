sources += files(
  'barvinok.c',
  'cases.c',
  'count.c',
  'enumerate.c',
  'periodic.c',
  'polytopes.c',
  'values.c',
)
