sources += files(
  'circuit.c',
  'prover.c',
  'relevance.c',
  'sat.c',
  'valuation.c',
)
