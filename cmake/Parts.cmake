# The helpers with which each folder declares its library and its tests.

# rastrum_part(NAME [LIBRARY...]): every C file in and below this folder, as rastrum_NAME.
function(rastrum_part name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
  add_library(rastrum_${name} STATIC ${sources})
  target_link_libraries(rastrum_${name} PUBLIC rastrum_private ${ARGN})
endfunction()

# rastrum_tests(LIBRARY...): each test_NAME.c in this folder becomes the test FOLDER.NAME. The
# folder's other C files are linked into all of them.
function(rastrum_tests)
  get_filename_component(folder ${CMAKE_CURRENT_SOURCE_DIR} NAME)
  file(GLOB tests CONFIGURE_DEPENDS test_*.c)
  file(GLOB shared CONFIGURE_DEPENDS *.c)
  list(FILTER shared EXCLUDE REGEX "/test_[^/]*$")
  set(libraries rastrum_testing ${ARGN})
  if(shared)
    add_library(tests_${folder} STATIC ${shared})
    target_link_libraries(tests_${folder} PUBLIC ${libraries})
    set(libraries tests_${folder})
  endif()
  foreach(source ${tests})
    get_filename_component(name ${source} NAME_WE)
    string(REGEX REPLACE "^test_" "" name ${name})
    add_executable(test_${folder}_${name} ${source})
    target_link_libraries(test_${folder}_${name} PRIVATE ${libraries})
    set_target_properties(test_${folder}_${name} PROPERTIES
      RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    add_test(NAME ${folder}.${name} COMMAND test_${folder}_${name})
  endforeach()
endfunction()

# rastrum_script_test(NAME SCRIPT [ARGUMENT...]): a test in Python. It finds the program in
# $RASTRUM, and can import from tests/.
function(rastrum_script_test name script)
  set(environment RASTRUM=${PROJECT_BINARY_DIR}/rastrum PYTHONPATH=${PROJECT_SOURCE_DIR}/tests
    CMAKE_COMMAND=${CMAKE_COMMAND} RASTRUM_VERSION=${PROJECT_VERSION})
  if(RASTRUM_SANITIZE)
    list(APPEND environment RASTRUM_SANITIZED=1)
  endif()
  get_filename_component(script ${script} ABSOLUTE)
  add_test(NAME ${name} COMMAND ${RASTRUM_PYTHON} -B ${script} ${ARGN})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}")
endfunction()

# rastrum_script_tests(): each test_NAME.py in this folder becomes the test FOLDER.NAME, if the
# program is built.
function(rastrum_script_tests)
  if(NOT RASTRUM_PROGRAM)
    return()
  endif()
  get_filename_component(folder ${CMAKE_CURRENT_SOURCE_DIR} NAME)
  file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
  foreach(script ${scripts})
    get_filename_component(name ${script} NAME_WE)
    string(REGEX REPLACE "^test_" "" name ${name})
    rastrum_script_test(${folder}.${name} ${script})
  endforeach()
endfunction()
