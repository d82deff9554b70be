cmake_minimum_required(VERSION 3.21)
project(rastrum VERSION 1.0.0 LANGUAGES C)

option(RASTRUM_PROGRAM "Build the rastrum program" ${PROJECT_IS_TOP_LEVEL})
option(RASTRUM_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(RASTRUM_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A fused multiply-add rounds once where a multiply and an add round twice, so it would make the
# picture depend on the processor.
add_compile_options(-ffp-contract=off -fno-math-errno
  -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wformat=2)
if(RASTRUM_WERROR)
  add_compile_options(-Werror)
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig)
include(cmake/Parts.cmake)
include(cmake/Embed.cmake)

add_subdirectory(src)
if(RASTRUM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
