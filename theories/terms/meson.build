sources += files(
  'language.c',
  'syntax.c',
)
subdir('fol')
subdir('proofs')
subdir('talp')
subdir('unification')
