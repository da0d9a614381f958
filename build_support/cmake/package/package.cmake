# What `cmake --install` and `cpack` deliver: the shell, the library and find_package(Tuff).

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(header_folder "${CMAKE_INSTALL_INCLUDEDIR}/tuff")
set(config_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Tuff")

install(TARGETS tuff tuff_engine EXPORT TuffTargets INCLUDES DESTINATION "${header_folder}")
if(TARGET tuff_program)
  install(TARGETS tuff_program)
endif()
# The headers of the course's tasks hold parts of the solution, and nothing outside the library needs them.
install(DIRECTORY src/include/ DESTINATION "${header_folder}" FILES_MATCHING PATTERN "*.h"
  REGEX "/src/include/(sql|shell|database/internal|execution/(executors|optimizer))$" EXCLUDE
  REGEX "/buffer/(clock_replacer|lru_k_replacer|buffer_pool_manager)\\.h$" EXCLUDE)
install(FILES LICENSE DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/tuff" RENAME copyright)

install(EXPORT TuffTargets NAMESPACE Tuff:: DESTINATION "${config_folder}")
write_basic_package_version_file(TuffConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${CMAKE_CURRENT_LIST_DIR}/TuffConfig.cmake" third_party/engine.cmake
              "${PROJECT_BINARY_DIR}/TuffConfigVersion.cmake"
        DESTINATION "${config_folder}")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME tuff)
set(CPACK_PACKAGE_CONTACT "The Tuff project")
set(CPACK_PACKAGE_DESCRIPTION "An embedded SQL database: its shell, library and CMake package.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION database)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libfmt-dev, libxxhash-dev")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
