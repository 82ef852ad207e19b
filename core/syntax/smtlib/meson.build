sources += files(
  'expression.c',
  'meaning.c',
  'operators.c',
  'script.c',
  'translate.c',
  'write.c',
)
