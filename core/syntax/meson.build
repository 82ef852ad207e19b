sources += files(
  'decode.c',
  'json.c',
  'node.c',
  'notation.c',
  'source.c',
)
subdir('latex')
subdir('parser')
subdir('print')
subdir('smtlib')
