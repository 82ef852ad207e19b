sources += files(
  'atoms.c',
  'blocks.c',
  'branching.c',
  'powers.c',
  'relaxations.c',
  'remainders.c',
  'sentences.c',
  'univariate.c',
)
