# The language, warnings and sanitizers of every target.

if(MSVC)
  message(FATAL_ERROR "rastrum needs GCC or Clang. On Windows, use MSYS2's or mingw-w64's.")
endif()

if(WIN32)
  enable_language(RC)
  # Windows' own printf predates C99.
  add_compile_definitions(__USE_MINGW_ANSI_STDIO=1)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS ON)

# A fused multiply-add rounds once where a multiply and an add round twice, so it would make the
# picture depend on the processor. So would -ffast-math, inherited from a project that includes us.
add_compile_options(-fno-fast-math -ffp-contract=off -fno-math-errno)
# That project may also have chosen no build type, which would leave the library unoptimised.
add_compile_options($<$<CONFIG:>:-O2>)

add_compile_options(-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
  -Wformat=2)
if(RASTRUM_WERROR)
  add_compile_options(-Werror)
endif()

if(RASTRUM_SANITIZE)
  add_compile_options(-fsanitize=${RASTRUM_SANITIZE} -fno-sanitize-recover=all
    -O1 -g1 -fno-omit-frame-pointer)
  add_compile_definitions(RASTRUM_SANITIZED)
  add_link_options(-fsanitize=${RASTRUM_SANITIZE})
endif()
