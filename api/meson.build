libelim = shared_library('elim', 'elim.c', c_args: strict, dependencies: engine,
  gnu_symbol_visibility: 'hidden', version: meson.project_version(), soversion: 0, install: true)
install_headers('elim.h')
install_data('example.c', install_dir: get_option('datadir') / 'doc' / 'elim')

import('pkgconfig').generate(libelim, description: 'Quantifier elimination')
