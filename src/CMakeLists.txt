# The core library needs only libc, threads and cglm's headers.
find_path(CGLM_INCLUDE_DIR cglm/cglm.h REQUIRED)
file(GLOB core_sources CONFIGURE_DEPENDS
  platform/thread*.c geometry/*.c pipeline/*.c fast/*.c core/*.c inspect/*.c)
add_library(rastrum_core STATIC ${core_sources})
target_include_directories(rastrum_core
  PUBLIC ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
target_include_directories(rastrum_core SYSTEM PUBLIC ${CGLM_INCLUDE_DIR})
target_link_libraries(rastrum_core PUBLIC Threads::Threads m)

if(RASTRUM_PROGRAM)
  rastrum_add_folders(platform support model shaders scene lab viewer cli)
endif()
