# The library with its files for find_package and pkg-config, and the program with its manual.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME main)
set(config_folder "${CMAKE_INSTALL_LIBDIR}/cmake/mathstream")

install(TARGETS mathstream_library EXPORT mathstream_targets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/mathstream TYPE INCLUDE)
install(EXPORT mathstream_targets NAMESPACE mathstream:: FILE mathstream-targets.cmake DESTINATION "${config_folder}")

list(JOIN MATHSTREAM_MODULES " " modules)
configure_package_config_file(cmake/mathstream-config.cmake.in mathstream-config.cmake INSTALL_DESTINATION "${config_folder}")
# A program keeps working with every later release.
write_basic_package_version_file(mathstream-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/mathstream-config.cmake" "${PROJECT_BINARY_DIR}/mathstream-config-version.cmake"
  DESTINATION "${config_folder}")

# Relative to the file itself, since the prefix may be chosen only when it is installed.
file(RELATIVE_PATH headers "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/mathstream.pc.in mathstream.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/mathstream.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

install(TARGETS mathstream)
install(FILES tools/command/mathstream.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES tools/command/mathstream.bash RENAME mathstream DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
install(FILES tools/command/mathstream.zsh RENAME _mathstream DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions")
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)
install(DIRECTORY data/dictionaries data/notation DESTINATION "${CMAKE_INSTALL_DATADIR}/mathstream")

if(MATHSTREAM_CAN_LINK_STATICALLY)
  install(TARGETS mathstream_static COMPONENT static EXCLUDE_FROM_ALL)
  install(FILES tools/command/mathstream.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1" COMPONENT static EXCLUDE_FROM_ALL)
endif()
