sources += files(
  'blocks.c',
  'bottleneck.c',
  'cooper.c',
  'fourier.c',
  'project.c',
  'regions.c',
  'restate.c',
)
