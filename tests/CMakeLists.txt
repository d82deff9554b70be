pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
add_library(rastrum_testing INTERFACE)
target_include_directories(rastrum_testing INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(rastrum_testing INTERFACE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(rastrum_testing INTERFACE rastrum_core PkgConfig::CMOCKA)

# The system's Python comes first: it is the one that sees the system's numpy and Pillow.
find_program(RASTRUM_PYTHON python3 HINTS /usr/bin REQUIRED)

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
list(TRANSFORM folders REPLACE "/CMakeLists.txt$" "")
rastrum_add_folders(${folders})
