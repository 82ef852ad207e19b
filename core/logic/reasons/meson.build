sources += files(
  'farkas.c',
  'interpolant.c',
  'unsat_core.c',
)
