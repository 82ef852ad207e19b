# One program for each NAME_fuzz.c; tests/fuzz/run builds and runs them.
foreach name : ['dimacs', 'latex', 'script', 'smtlib']
  executable(name + '_fuzz', name + '_fuzz.c', dependencies: engine,
    link_args: '-fsanitize=fuzzer', build_by_default: false)
endforeach
