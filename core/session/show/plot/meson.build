sources += files(
  'command.c',
  'grid.c',
  'lattice.c',
  'region.c',
  'svg.c',
  'text.c',
)
