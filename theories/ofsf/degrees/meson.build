sources += files('degrees.c')
