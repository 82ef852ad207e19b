sources += files(
  'exact.c',
  'floors.c',
  'point.c',
  'system.c',
  'system_reduce.c',
  'watchdog.c',
)
