sources += files(
  'buchberger.c',
  'distributed.c',
)
