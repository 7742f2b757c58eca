find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module OPTIONAL_COMPONENTS Development.SABIModule)
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS native/*.cpp)
nanobind_add_module(_native STABLE_ABI NB_STATIC NB_SUPPRESS_WARNINGS NOMINSIZE ${sources} $<TARGET_OBJECTS:mathstream_command>)
foreach(runtime IN ITEMS nanobind-static nanobind-static-abi3)
  if(TARGET ${runtime})
    target_compile_options(${runtime} PRIVATE -w)
  endif()
endforeach()
add_dependencies(_native mathstream_library)
target_include_directories(_native PRIVATE ../include ../src ../tools/command)
install(TARGETS _native DESTINATION mathstream)

if(MATHSTREAM_CAN_LINK_STATICALLY)
  # Debian's static forms of these two cannot go into a module; tools/package copies in the shared ones.
  set(shared gmp bz2)
  set(archives ${MATHSTREAM_STATIC_LIBRARIES})
  list(REMOVE_ITEM archives ${shared})
  list(TRANSFORM archives REPLACE ".+" "-l:lib\\0.a")
  target_link_libraries(_native PRIVATE $<TARGET_FILE:mathstream_library> ${archives} ${shared})
  # The others stay private, so they cannot clash with those that Python or pyarrow have loaded.
  target_link_options(_native PRIVATE LINKER:--as-needed -static-libstdc++ -static-libgcc LINKER:--gc-sections
    "LINKER:--version-script,${CMAKE_CURRENT_SOURCE_DIR}/native/exports.map")
  install(TARGETS mathstream_static DESTINATION "${SKBUILD_SCRIPTS_DIR}")
else()
  target_link_libraries(_native PRIVATE mathstream_command)
  install(TARGETS mathstream DESTINATION "${SKBUILD_SCRIPTS_DIR}")
endif()
