sources += files(
  'help.c',
  'json_value.c',
  'latex_step.c',
  'latex_value.c',
  'listings.c',
  'paragraph.c',
  'pattern.c',
  'show.c',
  'steps.c',
)
subdir('plot')
