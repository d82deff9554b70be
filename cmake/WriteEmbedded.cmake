# Writes SOURCE, which defines SYMBOL from the NAMES in FOLDER. Run by rastrum_embed.

# Escapes a variable's text for a quoted string, in C and in assembly alike.
function(escape variable)
  string(REGEX REPLACE "([\\\"])" "\\\\\\1" escaped "${${variable}}")
  set(${variable} "${escaped}" PARENT_SCOPE)
endfunction()

set(text [[
#include "support/embedded.h"

#if defined(__APPLE__)
#define BEGIN ".const_data\n"
#define END ".text\n"
#elif defined(_WIN32)
#define BEGIN ".section .rdata,\"dr\"\n"
#define END ".text\n"
#else
#define BEGIN ".pushsection .rodata\n"
#define END ".popsection\n"
#endif
#define INCLUDE(label, path) \
    __asm__(BEGIN ".balign 16\n" #label ": .incbin \"" path "\"\n.byte 0\n" END); \
    extern const char label[] __asm__(#label)
]])

set(index 0)
foreach(name IN LISTS NAMES)
  set(path "${FOLDER}/${name}")
  file(SIZE "${path}" size)
  file(MD5 "${path}" hash)
  escape(name)
  escape(path)
  escape(path)
  # The hash is in the label so that a compiler cache notices a changed file.
  set(label ${SYMBOL}_${index}_${hash})
  string(APPEND text "INCLUDE(${label}, \"${path}\");\n")
  string(APPEND table "    {\"${name}\", ${label}, ${size}},\n")
  math(EXPR index "${index} + 1")
endforeach()

file(WRITE "${SOURCE}" "${text}
static const embedded_file files[] = {
${table}};
const embedded_files ${SYMBOL} = {files, ${index}};
")
