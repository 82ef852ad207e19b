# What delay.h describes, where it has been made to work. If the engine needs anything of FLINT's
# that is no function, the library is linked as usual.
flint_file = run_command(cc.cmd_array(), '-print-file-name=libflint.so', check: false).stdout().strip()
delays_flint = (get_option('quick_start') and not get_option('b_lto')
  and host_machine.system() == 'linux' and host_machine.cpu_family() == 'x86_64'
  and not meson.is_cross_build() and flint_file.startswith('/usr/') and flint.type_name() == 'library'
  and cc.compiles('#include <flint/flint.h>\nint is_2_9[__FLINT_RELEASE / 100 == 209 ? 1 : -1];'))

delayed_flint = declare_dependency()
if delays_flint
  words = static_library('words', 'delay.c', 'integers.c', 'rationals.c', 'vectors.c',
    c_args: strict, include_directories: root, dependencies: headers, gnu_symbol_visibility: 'hidden')
  stubs = custom_target(input: [engine_library, words], output: 'stubs.S', capture: true,
    command: [find_program('make_stubs'), flint_file, '@INPUT@'])
  delayed_flint = declare_dependency(sources: stubs, link_whole: words,
    compile_args: '-DFLINT_IS_DELAYED',
    dependencies: cc.find_library('dl', required: false))
endif
