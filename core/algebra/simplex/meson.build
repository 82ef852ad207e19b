sources += files(
  'basis.c',
  'constraints.c',
  'search.c',
)
