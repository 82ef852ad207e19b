sources += files(
  'answers.c',
  'eliminate.c',
  'optimise.c',
  'problem.c',
)
subdir('constraints')
subdir('projection')
subdir('shortening')
subdir('solver')
