sources += files(
  'formula.c',
  'fraction.c',
  'sides.c',
  'wrap.c',
)
