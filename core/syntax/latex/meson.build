sources += files(
  'prose.c',
  'read.c',
  'symbols.c',
  'tokens.c',
  'write.c',
)
