sources += files(
  'laws.c',
  'miniscope.c',
  'negation.c',
  'prenex.c',
  'rename.c',
  'two_level.c',
)
