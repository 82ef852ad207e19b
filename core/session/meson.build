sources += files(
  'command.c',
  'display.c',
  'extension.c',
  'names.c',
  'programme.c',
  'session.c',
  'settings.c',
  'statements.c',
  'value.c',
)
subdir('algebra')
subdir('commands')
subdir('evaluator')
subdir('show')
subdir('smtlib')
subdir('storage')
subdir('vocabulary')
