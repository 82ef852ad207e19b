sources += files(
  'chains.c',
  'decimal.c',
  'formula.c',
  'fraction.c',
  'layout.c',
  'sides.c',
  'wrap.c',
)
