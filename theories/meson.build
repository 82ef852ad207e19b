sources += files('theories.c')
subdir('pasf')
