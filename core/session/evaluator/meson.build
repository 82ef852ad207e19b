sources += files(
  'arguments.c',
  'arithmetic.c',
  'assignment.c',
  'atoms.c',
  'call.c',
  'control.c',
  'declarations.c',
  'evaluate.c',
  'formulas.c',
  'loops.c',
  'parts.c',
  'substitute.c',
)
