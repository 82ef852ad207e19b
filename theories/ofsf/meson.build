sources += files(
  'commands.c',
  'intervals.c',
  'invariance.c',
  'ofsf.c',
  'signs.c',
  'strategy.c',
)
subdir('answers')
subdir('cells')
subdir('hermite')
subdir('numeric')
subdir('reduce')
subdir('roots')
subdir('services')
subdir('strategy')
subdir('substitution')
subdir('tarski')
