sources += files(
  'read.c',
  'symbols.c',
  'tokens.c',
  'write.c',
)
