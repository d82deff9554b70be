# The core library needs only libc, threads and cglm's headers.
find_path(CGLM_INCLUDE_DIR cglm/cglm.h REQUIRED)
file(GLOB core_sources CONFIGURE_DEPENDS
  platform/thread*.c geometry/*.c pipeline/*.c fast/*.c core/*.c inspect/*.c)
add_library(rastrum_core STATIC ${core_sources})
target_include_directories(rastrum_core
  PUBLIC ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
target_include_directories(rastrum_core SYSTEM PUBLIC ${CGLM_INCLUDE_DIR})
target_link_libraries(rastrum_core PUBLIC Threads::Threads m)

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
endif()

if(RASTRUM_PROGRAM)
  rastrum_add_folders(platform support model shaders scene lab viewer cli)
endif()
