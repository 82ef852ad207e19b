sources += files(
  'cases.c',
  'discrete.c',
  'dlo.c',
  'language.c',
  'rationals.c',
)
