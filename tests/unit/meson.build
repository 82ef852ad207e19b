# One program for each NAME_test.c.
unit_tests = [
  'budget',
  'cancel',
  'floors',
  'poly',
  'pool',
  'portfolio',
  'real_point',
  'simplex',
]

foreach name : unit_tests
  test(name, executable(name + '_test', name + '_test.c', dependencies: engine,
    build_by_default: false), timeout: 300)
endforeach
