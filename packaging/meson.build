data = get_option('datadir')
lessons = data / 'elim' / 'scripts'

install_man(configure_file(input: 'elim.1.in', output: 'elim.1',
  configuration: {'VERSION': meson.project_version(), 'LESSONS': get_option('prefix') / lessons}))
install_subdir('../scripts', install_dir: lessons, strip_directory: true)
install_subdir('../docs', install_dir: data / 'doc' / 'elim', strip_directory: true,
  exclude_files: 'make_reference.py')
install_data('completion.bash', rename: 'elim', install_dir: data / 'bash-completion' / 'completions')
install_data('completion.zsh', rename: '_elim', install_dir: data / 'zsh' / 'site-functions')
