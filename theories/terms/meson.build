sources += files(
  'language.c',
  'syntax.c',
)
subdir('fol')
subdir('talp')
subdir('unification')
