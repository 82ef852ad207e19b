sources += files(
  'expression.c',
  'logics.c',
  'meaning.c',
  'numbers.c',
  'operators.c',
  'script.c',
  'translate.c',
  'write.c',
)
