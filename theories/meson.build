sources += files('theories.c')
