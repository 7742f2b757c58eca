find_package(Catch2 2.13 REQUIRED)
find_package(EXPAT REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
include(Catch)

# A comma would end the argument of a generator expression.
string(REPLACE "," "+" sanitizers "${MATHSTREAM_SANITIZE}")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX /package/example)
add_executable(mathstream_tests ${sources})
add_dependencies(mathstream_tests mathstream)
# Most of a test file is Catch2, so a folder is compiled as one unit.
foreach(source IN LISTS sources)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME folder)
  set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${folder}")
endforeach()
# clang-tidy looks for its settings beside each unit.
configure_file(.clang-tidy .clang-tidy COPYONLY)
# The library's `convert` would clash with the helpers'.
set_source_files_properties(pipeline/library_test.cpp PROPERTIES UNITY_GROUP library)
set_target_properties(mathstream_tests PROPERTIES UNITY_BUILD ${MATHSTREAM_UNITY} UNITY_BUILD_MODE GROUP)
target_include_directories(mathstream_tests PRIVATE .)
target_compile_definitions(mathstream_tests PRIVATE
  MATHSTREAM_PROGRAM="$<TARGET_FILE:mathstream>"
  MATHSTREAM_SAMPLES="${PROJECT_SOURCE_DIR}/corpus-samples"
  MATHSTREAM_DATA="${PROJECT_SOURCE_DIR}/data"
  MATHSTREAM_SANITIZED=$<BOOL:${sanitizers}>)
# The time goes into compiling the tests, not into running their own code.
target_compile_options(mathstream_tests PRIVATE -O0)
target_link_libraries(mathstream_tests PRIVATE
  mathstream_internals Catch2::Catch2WithMain EXPAT::EXPAT nlohmann_json::nlohmann_json)
catch_discover_tests(mathstream_tests)

# Only compiled here, so that it is checked like the rest; package/run links and runs it.
add_library(package_example OBJECT package/example.cpp)
target_link_libraries(package_example PRIVATE mathstream::mathstream)
