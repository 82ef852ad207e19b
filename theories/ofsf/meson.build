sources += files(
  'ofsf.c',
  'signs.c',
)
subdir('substitution')
subdir('tarski')
