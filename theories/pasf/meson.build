sources += files(
  'finiteness.c',
  'pasf.c',
  'strategy.c',
)
subdir('count')
subdir('nonlinear')
subdir('numeric')
subdir('reduce')
subdir('simplifier')
subdir('textbook')
subdir('weak')
