#compdef elim

_arguments \
    '*-e[run the text]:statements' \
    '-i[go to the prompt after the files]' \
    '--keep-going[go on after an error]' \
    '--demo[show each statement and wait for Enter]' \
    '--smt2[standard input is SMT-LIB]' \
    '--json[print one JSON object for each statement]' \
    '--mark[mark hand-ins by a key]' \
    '--csv[print the marks for a spreadsheet]' \
    '--timeout=[time for one statement]:seconds' \
    '*--param=[set a tuning constant, or list them]:NAME=N' \
    '--memory=[memory for the process]:MiB' \
    '--color=[when to use colour]:when:(auto always never)' \
    '--help[print a summary]' \
    '--version[print the version]' \
    '*:script:_files -g "*.(red|smt2)"'
