sources += files(
  'fraction.c',
  'monomial.c',
  'number.c',
  'poly.c',
  'poly_arithmetic.c',
  'poly_divide.c',
  'poly_factor.c',
  'poly_order.c',
  'poly_ring.c',
  'poly_substitute.c',
  'poly_text.c',
  'poly_univariate.c',
  'term.c',
)
subdir('groebner')
subdir('real')
subdir('simplex')
