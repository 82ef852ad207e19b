sources += files(
  'control.c',
  'expression.c',
  'extent.c',
  'lexer.c',
  'literals.c',
  'spellings.c',
  'state.c',
)
