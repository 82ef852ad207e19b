sources += files(
  'ofsf.c',
  'signs.c',
)
