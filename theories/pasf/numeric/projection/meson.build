sources += files(
  'cooper.c',
  'cover.c',
  'fourier.c',
  'picker.c',
  'project.c',
)
