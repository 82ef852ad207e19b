sources += files(
  'rlgsn.c',
)
