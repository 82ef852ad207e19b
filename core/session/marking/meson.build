sources += files(
  'answer.c',
  'check.c',
  'exercise.c',
  'hand_in.c',
  'marking.c',
  'random.c',
)
