# rastrum_stb: stb_image, stb_image_write and stb_truetype. The system's build of them gets the
# system's security fixes; where it ships only the headers, they are compiled here.
find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_library(STB_LIBRARY stb)
if(STB_LIBRARY)
  add_library(rastrum_stb INTERFACE)
  target_link_libraries(rastrum_stb INTERFACE ${STB_LIBRARY})
else()
  file(CONFIGURE OUTPUT stb.c CONTENT
    "#include <stb_image.h>\n#include <stb_image_write.h>\n#include <stb_truetype.h>\n")
  add_library(rastrum_stb STATIC ${CMAKE_CURRENT_BINARY_DIR}/stb.c)
  target_include_directories(rastrum_stb SYSTEM PRIVATE ${STB_INCLUDE_DIR})
  target_compile_definitions(rastrum_stb PRIVATE
    STB_IMAGE_IMPLEMENTATION STB_IMAGE_WRITE_IMPLEMENTATION STB_TRUETYPE_IMPLEMENTATION)
  target_compile_options(rastrum_stb PRIVATE -w)
  target_link_libraries(rastrum_stb PRIVATE m)
endif()
target_include_directories(rastrum_stb SYSTEM INTERFACE ${STB_INCLUDE_DIR})

rastrum_part(model rastrum_support rastrum_stb)
