sources += files(
  'decode.c',
  'source.c',
  'lexer.c',
  'node.c',
  'parser.c',
  'parser_control.c',
  'print.c',
)
