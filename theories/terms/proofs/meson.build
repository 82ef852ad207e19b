sources += files(
  'commands.c',
  'finite_model.c',
  'hilbert.c',
  'ordering.c',
  'refutation.c',
  'saturation.c',
)
