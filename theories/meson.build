sources += files('theories.c')
subdir('pasf')
subdir('ofsf')
