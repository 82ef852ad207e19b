sources += files(
  'game.c',
  'inside_out.c',
  'search.c',
  'solutions.c',
)
