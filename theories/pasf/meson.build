sources += files(
  'finiteness.c',
  'pasf.c',
  'strategy.c',
)
subdir('numeric')
subdir('simplifier')
subdir('weak')
