sources += files(
  'dcfsf.c',
  'derivative.c',
  'seidenberg.c',
)
