sources += files(
  'answers.c',
  'eliminate.c',
  'floors.c',
  'language.c',
  'mask.c',
  'mixed.c',
  'ranges.c',
  'reduce.c',
  'solver.c',
)
