find_package(EXPAT 2.4 REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(mathstream_modules REQUIRED IMPORTED_TARGET ${MATHSTREAM_MODULES})
find_package(BZip2 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

include("${PROJECT_SOURCE_DIR}/cmake/EntityTable.cmake")
mathstream_write_entity_table("${CMAKE_CURRENT_BINARY_DIR}/entity_table.inc")
include("${PROJECT_SOURCE_DIR}/cmake/EmbedText.cmake")
file(GLOB texts CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/data/notation/*.notation" shapes/review/*.css)
foreach(text IN LISTS texts)
  mathstream_embed_text("${text}" "${CMAKE_CURRENT_BINARY_DIR}")
endforeach()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
if(MATHSTREAM_ISAL_FOUND)
  list(FILTER sources EXCLUDE REGEX /without_isal)
else()
  list(FILTER sources EXCLUDE REGEX /isal_gzip_reader)
endif()
add_library(mathstream_library STATIC ${sources})
add_library(mathstream::mathstream ALIAS mathstream_library)
# It can be linked into a shared library, and hidden names keep that from costing speed.
set_target_properties(mathstream_library PROPERTIES OUTPUT_NAME mathstream EXPORT_NAME mathstream
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)

# Each stage is compiled as one unit, which lets its small functions inline and shortens the build.
# The XML formats' readers are one loop with `read`, and every writer leans on `write`.
foreach(source IN LISTS sources)
  file(RELATIVE_PATH path "${CMAKE_CURRENT_SOURCE_DIR}" "${source}")
  string(REGEX REPLACE "^formats/(xml|mathml/read|openmath/read)/" "read/" path "${path}")
  string(REGEX REPLACE "^formats/[^/]+/write/" "write/" path "${path}")
  string(REGEX REPLACE "^formats/presentation/" "presentation/" path "${path}")
  string(REGEX REPLACE "/.*" "" stage "${path}")
  set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${stage}")
endforeach()
set_target_properties(mathstream_library PROPERTIES UNITY_BUILD ${MATHSTREAM_UNITY} UNITY_BUILD_MODE GROUP)
if(NOT MATHSTREAM_UNITY)
  # These are most of the time that a single file takes.
  target_precompile_headers(mathstream_library PRIVATE <algorithm> <bitset> <functional> <map> <memory>
    <memory_resource> <optional> <span> <string> <unordered_map> <unordered_set> <vector>)
endif()

add_library(mathstream_without_isal OBJECT dumps/io/without_isal.cpp)
target_include_directories(mathstream_without_isal PRIVATE .)
set_target_properties(mathstream_without_isal PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
set_source_files_properties(dumps/io/isal_gzip_reader.cpp dumps/io/without_isal.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(MATHSTREAM_PROFILE)
  # Profiles lead GCC to warn wrongly, and the ordinary build has the last word on warnings.
  target_compile_options(mathstream_library PRIVATE -Wno-error)
endif()
if(MATHSTREAM_PROFILE STREQUAL "generate")
  target_compile_options(mathstream_library PRIVATE -fprofile-generate -fprofile-update=prefer-atomic)
  target_link_options(mathstream_library INTERFACE -fprofile-generate)
elseif(MATHSTREAM_PROFILE STREQUAL "use")
  # What the training does not reach is compiled as usual, and not for size.
  target_compile_options(mathstream_library PRIVATE -fprofile-use -fprofile-partial-training)
endif()

target_compile_features(mathstream_library PUBLIC cxx_std_20)
target_compile_definitions(mathstream_library PRIVATE MATHSTREAM_VERSION="${PROJECT_VERSION}")
target_include_directories(mathstream_library
  PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
  PRIVATE . "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(mathstream_library PRIVATE EXPAT::EXPAT PkgConfig::mathstream_modules BZip2::BZip2 Threads::Threads
  $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# For tests and benchmarks, which reach into the stages.
add_library(mathstream_internals INTERFACE)
target_include_directories(mathstream_internals INTERFACE .)
target_link_libraries(mathstream_internals INTERFACE mathstream_library)
