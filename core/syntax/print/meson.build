sources += files(
  'decimal.c',
  'formula.c',
  'fraction.c',
  'layout.c',
  'sides.c',
  'wrap.c',
)
