sources += files(
  'commands.c',
  'intervals.c',
  'ofsf.c',
  'race.c',
  'signs.c',
  'strategy.c',
)
subdir('answers')
subdir('cells')
subdir('roots')
subdir('substitution')
subdir('tarski')
