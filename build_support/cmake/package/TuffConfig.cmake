# What find_package(Tuff) reads. It defines the target Tuff::tuff.

include("${CMAKE_CURRENT_LIST_DIR}/engine.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/TuffTargets.cmake")
