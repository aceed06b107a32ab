# A script: fills TEMPLATE with the options and examples of `PROGRAM --help`, and writes PAGE.

execute_process(COMMAND ${PROGRAM} --help OUTPUT_VARIABLE help COMMAND_ERROR_IS_FATAL ANY)
string(REPLACE "\\" "\\e" help "${help}")

# The indented lines under a heading, each after a line break. One that the help wraps is joined.
function(section heading result)
    if(NOT help MATCHES "\n${heading}:((\n  [^\n]*)+)")
        message(FATAL_ERROR "--help has no section '${heading}' for the manual page")
    endif()
    string(REGEX REPLACE " *\n    +" "  " lines "${CMAKE_MATCH_1}")
    string(REPLACE "-" "\\-" lines "${lines}")
    set(${result} "${lines}" PARENT_SCOPE)
endfunction()

section(Options OPTIONS)
# A flag, its value if it has one, and its help.
string(REGEX REPLACE "\n  ([^ \n]+)( [A-Z][^ \n]*|) +" "\n.TP\n\\\\fB\\1\\\\fI\\2\\\\fR\n\\\\&"
    OPTIONS "${OPTIONS}")
section(Examples EXAMPLES)
# A command, and what it does if that follows.
string(REGEX REPLACE "\n  ([^ \n]+( [^ \n]+)*) *" "\n.TP\n\\\\fB\\1\\\\fR\n\\\\&"
    EXAMPLES "${EXAMPLES}")
configure_file(${TEMPLATE} ${PAGE} @ONLY)
