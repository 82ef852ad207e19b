sources += files(
  'cases.c',
  'commands.c',
  'eliminate.c',
  'system.c',
  'table.c',
)
