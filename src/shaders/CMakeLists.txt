rastrum_part(shaders rastrum_support)

file(GLOB built_in CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders_c/*.c)
target_sources(rastrum_shaders PRIVATE ${built_in})
# Without -O3 and -fno-trapping-math, loops that hold a choice are not vectorised.
set_source_files_properties(${built_in} PROPERTIES COMPILE_OPTIONS
  "$<$<NOT:$<CONFIG:Debug>>:-O3>;-fno-trapping-math")
