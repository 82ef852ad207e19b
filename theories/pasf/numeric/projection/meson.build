sources += files(
  'blocks.c',
  'bottleneck.c',
  'cooper.c',
  'cover.c',
  'fourier.c',
  'picker.c',
  'project.c',
  'restate.c',
)
