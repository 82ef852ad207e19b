sources += files('rlgsn.c')
