sources += files(
  'control.c',
  'expression.c',
  'extent.c',
  'lexer.c',
  'literals.c',
  'rules.c',
  'spellings.c',
  'state.c',
)
