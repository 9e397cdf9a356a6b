# Writes lcdsim.1. Its commands and flags are those that PROGRAM prints, so they cannot go stale.
function(read_help variable)
  execute_process(COMMAND ${PROGRAM} ${ARGN} --help OUTPUT_VARIABLE text
                  OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  string(REPLACE "\\" "\\e" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  string(REPLACE "\n" "\n\\&" text "${text}")
  set(${variable} ".nf\n${text}\n.fi" PARENT_SCOPE)
endfunction()

read_help(commands)
foreach(command run exec test demo list explain)
  read_help(${command} ${command})
endforeach()
configure_file(${CMAKE_CURRENT_LIST_DIR}/lcdsim.1.in lcdsim.1 @ONLY)
# configure_file leaves an unchanged page with its old time, which the build would take as stale.
file(TOUCH lcdsim.1)
