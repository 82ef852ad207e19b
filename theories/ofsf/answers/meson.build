sources += files(
  'candidates.c',
  'witnesses.c',
)
