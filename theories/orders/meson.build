sources += files(
  'cases.c',
  'discrete.c',
  'dlo.c',
  'language.c',
  'pure.c',
  'rationals.c',
  'witnesses.c',
)
