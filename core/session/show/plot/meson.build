sources += files(
  'command.c',
  'grid.c',
  'lattice.c',
  'region.c',
  'samples.c',
  'svg.c',
  'text.c',
)
