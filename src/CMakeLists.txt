# The core library needs only libc, threads and cglm's headers.
find_path(CGLM_INCLUDE_DIR cglm/cglm.h PATHS /usr/include REQUIRED)
if(CMAKE_CROSSCOMPILING)
  # Those headers suit any target, but the ones beside them may be the host's C library.
  file(COPY ${CGLM_INCLUDE_DIR}/cglm DESTINATION include)
  set(CGLM_INCLUDE_DIR ${CMAKE_CURRENT_BINARY_DIR}/include)
endif()
file(GLOB core_sources CONFIGURE_DEPENDS
  platform/thread*.c geometry/*.c pipeline/*.c fast/*.c core/*.c inspect/*.c)

# rastrum_library(TARGET OBJECT|STATIC|SHARED SOURCE...): librastrum, as its users see it.
function(rastrum_library target kind)
  add_library(${target} ${kind} ${ARGN})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_include_directories(${target} SYSTEM PRIVATE ${CGLM_INCLUDE_DIR})
  target_link_libraries(${target} PUBLIC m PRIVATE Threads::Threads)
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME rastrum POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
    target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  endif()
endfunction()

rastrum_library(rastrum_objects OBJECT ${core_sources})
rastrum_library(rastrum_core STATIC $<TARGET_OBJECTS:rastrum_objects>)
add_library(rastrum::static ALIAS rastrum_core)

if(RASTRUM_INSTALL OR BUILD_SHARED_LIBS)
  if(WIN32)
    # A DLL's exports are marked as it is compiled, so it cannot share the static library's code.
    rastrum_library(rastrum_shared SHARED ${core_sources})
    target_compile_definitions(rastrum_shared PRIVATE RS_BUILDING_SHARED)
  else()
    rastrum_library(rastrum_shared SHARED $<TARGET_OBJECTS:rastrum_objects>)
  endif()
  set_target_properties(rastrum_shared PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
endif()
if(BUILD_SHARED_LIBS)
  add_library(rastrum::rastrum ALIAS rastrum_shared)
else()
  add_library(rastrum::rastrum ALIAS rastrum_core)
endif()

# The library as the program's parts and the tests see it.
add_library(rastrum_private INTERFACE)
target_include_directories(rastrum_private INTERFACE ${PROJECT_SOURCE_DIR}/src)
target_include_directories(rastrum_private SYSTEM INTERFACE ${CGLM_INCLUDE_DIR})
target_link_libraries(rastrum_private INTERFACE rastrum_core)

# Only a file named for an instruction set may use it; on other processors it compiles to nothing.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  set(flags_sse2 -msse2)
  set(flags_avx2 -mavx2 -mbmi -mbmi2 -mpopcnt)
  if(WIN32 AND CMAKE_C_COMPILER_ID STREQUAL GNU)
    # On Windows GCC aligns the stack to 16 bytes, yet spills wider vectors with aligned moves.
    list(APPEND flags_avx2 -Wa,-muse-unaligned-vector-move)
  endif()
  set(flags_avx512 ${flags_avx2} -mavx512f -mavx512bw -mavx512dq -mavx512vl)
  foreach(source ${core_sources})
    if(source MATCHES "_(sse2|avx2|avx512)\\.c$")
      set_property(SOURCE ${source} PROPERTY COMPILE_OPTIONS ${flags_${CMAKE_MATCH_1}})
    endif()
  endforeach()
  # A hint that a line will be written. Processors that do not know it pass over it.
  set_property(SOURCE core/frame.c fast/memory.c fast/bins.c fast/parcels.c fast/kernels_sse2.c
    fast/kernels_avx2.c fast/kernels_avx512.c APPEND PROPERTY COMPILE_OPTIONS -mprfchw)
endif()

if(RASTRUM_PROGRAM OR RASTRUM_TESTS)
  add_subdirectory(platform)
endif()
if(RASTRUM_PROGRAM)
  foreach(part support algebra capture model shaders scene course viewer web)
    add_subdirectory(${part})
  endforeach()
  if(NOT EMSCRIPTEN)
    add_subdirectory(desktop)
  endif()
  if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT CMAKE_CROSSCOMPILING)
    add_subdirectory(gl)
  endif()
  add_subdirectory(cli)
endif()
