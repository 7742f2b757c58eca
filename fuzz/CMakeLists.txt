find_package(EXPAT REQUIRED)

# The tests' checker of OpenMath and their way of running a conversion.
set(helpers "${PROJECT_SOURCE_DIR}/tests/helpers")
add_library(fuzz_helpers OBJECT "${helpers}/conversion.cpp" "${helpers}/formats.cpp"
  "${helpers}/presentation.cpp" "${helpers}/terms.cpp" "${helpers}/xml_events.cpp" "${helpers}/xml_tree.cpp")
target_include_directories(fuzz_helpers PUBLIC "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(fuzz_helpers PUBLIC mathstream_internals EXPAT::EXPAT)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  if(MATHSTREAM_SANITIZE MATCHES fuzzer)
    add_executable(fuzz_${name} ${source})
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    # Only compiled, so that the targets stay in step with the code.
    add_library(fuzz_${name} OBJECT ${source})
  endif()
  target_link_libraries(fuzz_${name} PRIVATE fuzz_helpers)
endforeach()
