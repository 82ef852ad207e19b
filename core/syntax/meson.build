sources += files(
  'decode.c',
  'source.c',
  'lexer.c',
  'node.c',
  'parser.c',
  'parser_control.c',
  'print.c',
  'json.c',
  'latex_read.c',
  'latex_symbols.c',
  'latex_tokens.c',
  'latex_write.c',
)
subdir('smtlib')
