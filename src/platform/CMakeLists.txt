# Threads belong to the core library. The rest serves the program.
file(GLOB sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/thread[^/]*$")
add_library(rastrum_platform STATIC ${sources})
target_link_libraries(rastrum_platform PUBLIC rastrum_core ${CMAKE_DL_LIBS})
if(NOT WIN32)
  target_compile_definitions(rastrum_platform PRIVATE _FILE_OFFSET_BITS=64)
endif()
