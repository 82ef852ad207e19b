sources += files(
  'keywords.c',
  'lookup.c',
  'suggest.c',
  'switches.c',
)
