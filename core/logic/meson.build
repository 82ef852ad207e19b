sources += files(
)
subdir('search')
