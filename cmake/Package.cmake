# `cpack` builds a .deb of all that is installed, and a tarball of the static program.
set(CPACK_GENERATOR DEB)
if(MATHSTREAM_CAN_LINK_STATICALLY)
  list(APPEND CPACK_GENERATOR TGZ)
endif()
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}/packages" CACHE PATH "Where the packages go")
set(CPACK_PACKAGE_FILE_NAME "mathstream-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_PACKAGE_VENDOR "The mathstream developers")
set(CPACK_PACKAGE_CONTACT "${CPACK_PACKAGE_VENDOR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_PROJECT_CONFIG_FILE "${CMAKE_CURRENT_LIST_DIR}/PackageContents.cmake")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Converts the formulas in pages, models, records and archives of any size.
This package has the program and the C++ library.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The library is static, so a program that uses it links with these.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
  "libexpat1-dev, libgmp-dev, libarchive-dev, libbrotli-dev, libdeflate-dev, libisal-dev, liblzma-dev, libzstd-dev, zlib1g-dev, libbz2-dev, pkgconf")
include(CPack)
