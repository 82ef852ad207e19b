sources += files(
  'inspection.c',
  'layout.c',
  'lists.c',
  'logic.c',
  'minimal_form.c',
  'numbers.c',
  'parts.c',
  'polynomials.c',
  'reasons.c',
  'solving.c',
  'system.c',
)
