# find_package(rastrum) defines rastrum::rastrum, the shared library, and rastrum::static.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/rastrumTargets.cmake")
