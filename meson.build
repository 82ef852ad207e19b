project('elim', 'c', version: '0.1.0', license: 'MIT', meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'optimization=2', 'warning_level=2'])

cc = meson.get_compiler('c')
add_project_arguments('-D_XOPEN_SOURCE=700', '-D_DEFAULT_SOURCE', '-DPCRE2_CODE_UNIT_WIDTH=8',
  '-DELIM_VERSION="@0@"'.format(meson.project_version()), language: 'c')

if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

if get_option('starved')
  add_project_arguments('-DELIM_STARVED', language: 'c')
endif

# For the product alone; .ci/run makes them errors.
strict = cc.get_supported_arguments('-Wpedantic', '-Wshadow', '-Wstrict-prototypes',
  '-Wmissing-prototypes', '-Wold-style-definition', '-Wformat=2', '-Wno-format-zero-length',
  '-Wvla', '-Wundef', '-Wwrite-strings', '-Wimplicit-fallthrough')

flint = dependency('flint', required: false, include_type: 'system')
if not flint.found()
  flint = cc.find_library('flint', has_headers: 'flint/fmpz.h')
endif
gmp = dependency('gmp')
isl = dependency('isl')
pcre2 = dependency('libpcre2-8')
system = [cc.find_library('m', required: false), dependency('threads')]
libraries = [flint, gmp, isl, pcre2] + system
headers = []
foreach library : libraries
  headers += library.partial_dependency(compile_args: true, includes: true)
endforeach
root = include_directories('.')

# Each folder adds its files.
sources = []
subdir('core/base')
subdir('core/algebra')
subdir('core/logic')
subdir('core/syntax')
subdir('core/session')
subdir('theories')

engine_library = static_library('engine', sources, c_args: strict, dependencies: headers,
  include_directories: root, pic: true, gnu_symbol_visibility: 'hidden')
engine = declare_dependency(link_with: engine_library, dependencies: libraries,
  include_directories: root)

subdir('api')
subdir('repl')
subdir('packaging')
subdir('tests/unit')
if get_option('fuzz')
  subdir('tests/fuzz')
endif

# Here, so that it is built as build/elim.
executable('elim', program_sources, c_args: strict, include_directories: root,
  link_with: engine_library, dependencies: program_libraries, install: true)
