sources += files(
  'abstraction.c',
  'answers.c',
  'eliminate.c',
  'optimise.c',
)
subdir('constraints')
subdir('projection')
subdir('shortening')
subdir('solver')
