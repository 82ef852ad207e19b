sources += files(
  'destination.c',
  'files.c',
  'save.c',
  'verbatim_read.c',
  'verbatim_write.c',
)
