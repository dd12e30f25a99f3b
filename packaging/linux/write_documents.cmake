# Runs at install time. Writes kindred.1.gz from `program`'s help, and Debian's changelog.gz, into `made`.

function(write_compressed name text)
    file(WRITE ${made}/${name} "${text}")
    execute_process(COMMAND gzip -9nf ${made}/${name} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

# Sets `variable` to the help for the remaining arguments, in the manual's markup.
function(help_as_roff variable)
    execute_process(COMMAND ${program} ${ARGN} --help OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
    string(REPLACE "\\" "\\e" text "\n${text}")
    string(REGEX REPLACE "\n([.'])" "\n\\\\&\\1" text "${text}")
    string(REGEX REPLACE "\nUsage: +([^\n]*(\n +kindred[^\n]*)*)" "\n.nf\n\\1\n.fi" text "${text}")
    string(REGEX REPLACE "\n     +" "\n" text "${text}")
    string(REGEX REPLACE "\n  (kindred[^\n]*)" "\n.EX\n\\1\n.EE" text "${text}")
    string(REGEX REPLACE "\n  ([-a-z]+)(( [^ \n]+)*)  +" "\n.TP\n\\\\fB\\1\\\\fI\\2\\\\fR\n" text "${text}")
    string(REGEX REPLACE "\n+(Commands|Options|Examples?):" "\n.SS \\1" text "${text}")
    string(REPLACE "\n\n" "\n.PP\n" text "${text}")
    string(REPLACE "-" "\\-" text "${text}")
    string(REPLACE "'" "\\(aq" text "${text}")
    string(STRIP "${text}" text)
    set(${variable} "${text}\n" PARENT_SCOPE)
endfunction()

string(TIMESTAMP day "%Y-%m-%d" UTC)
help_as_roff(overview)
set(page ".TH KINDRED 1 ${day} \"Kindred ${version}\" \"User Commands\"
.nh\n.ad l\n.SH NAME\nkindred \\- plagiarism and code-clone detector\n.SH DESCRIPTION\n${overview}")
execute_process(COMMAND ${program} --help OUTPUT_VARIABLE help)
string(REGEX MATCH "Commands:(\n [^\n]*)+" commands "${help}")
string(REGEX MATCHALL "\n  [a-z]+" commands "${commands}")
foreach(command IN LISTS commands)
    string(STRIP "${command}" command)
    string(TOUPPER "${command}" heading)
    help_as_roff(section ${command})
    string(APPEND page ".SH \"KINDRED ${heading}\"\n${section}")
endforeach()
write_compressed(kindred.1 "${page}.SH \"SEE ALSO\"\nThe manual in\n.IR /usr/share/doc/kindred/docs/manual .\n")

string(TIMESTAMP moment "%a, %d %b %Y %H:%M:%S +0000" UTC)
write_compressed(changelog "kindred (${version}) unstable; urgency=medium

  * Release ${version}.

 -- ${contact}  ${moment}
")
