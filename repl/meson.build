program_sources = files(
  'conversation.c',
  'demo.c',
  'limits/guard.c',
  'limits/resources.c',
  'limits/standby.c',
  'main.c',
  'mark.c',
  'mark_sheet.c',
  'options.c',
  'prompt/complete.c',
  'prompt/editor.c',
  'prompt/history.c',
  'prompt/prompt.c',
  'prompt/search.c',
  'record.c',
  'report.c',
  'run.c',
  'shell.c',
  'status.c',
  'stream.c',
)

# With quick_start, each of these is linked from archives if all of them are there: its own, and
# those of what it needs.
libedit = dependency('libedit')
program_libraries = []
foreach choice : [[isl, ['isl']], [pcre2, ['pcre2-8']], [libedit, ['edit', 'tinfo', 'bsd', 'md']]]
  archives = [choice[0].partial_dependency(compile_args: true, includes: true)]
  use_archives = get_option('quick_start')
  foreach name : use_archives ? choice[1] : []
    archives += cc.find_library(name, static: true, required: false)
    use_archives = use_archives and archives[-1].found()
  endforeach
  program_libraries += use_archives ? archives : [choice[0]]
endforeach
program_libraries += [flint, gmp] + system
