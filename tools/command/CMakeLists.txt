find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_package(nlohmann_json 3.11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX /main\\.cpp$)
add_library(mathstream_command OBJECT ${sources})
target_link_libraries(mathstream_command PUBLIC mathstream::mathstream Boost::program_options
  PRIVATE nlohmann_json::nlohmann_json)

# The Python module takes its options and its report from here.
set_target_properties(mathstream_command PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)

add_library(mathstream_main OBJECT main.cpp)
target_link_libraries(mathstream_main PRIVATE mathstream::mathstream)
add_executable(mathstream)
target_link_libraries(mathstream PRIVATE mathstream_main mathstream_command)

# One file that runs on nodes with nothing installed: build/static/mathstream. The libraries are
# named, so that the linker takes their static forms; libarchive's own come after it.
set(static_libraries boost_program_options expat gmp deflate brotlidec brotlicommon archive nettle acl lz4 zstd lzma bz2 z)
add_executable(mathstream_static $<TARGET_OBJECTS:mathstream_main> $<TARGET_OBJECTS:mathstream_command>
  $<TARGET_OBJECTS:mathstream_without_isal>)
add_dependencies(mathstream_static mathstream_library)
# Dropping unused sections spares it the formats of libarchive that would need libxml2 and ICU.
target_link_options(mathstream_static PRIVATE -static -s LINKER:--gc-sections)
target_link_libraries(mathstream_static PRIVATE $<TARGET_FILE:mathstream_library> ${static_libraries})

# It is built with the rest, and packaged, wherever those libraries are.
set(can_link ${PROJECT_IS_TOP_LEVEL})
foreach(name IN LISTS static_libraries)
  find_library(MATHSTREAM_STATIC_${name} lib${name}.a)
  mark_as_advanced(MATHSTREAM_STATIC_${name})
  if(MATHSTREAM_SANITIZE OR NOT MATHSTREAM_STATIC_${name})
    set(can_link OFF)
  endif()
endforeach()
set(MATHSTREAM_STATIC_LIBRARIES ${static_libraries} PARENT_SCOPE)
set(MATHSTREAM_CAN_LINK_STATICALLY ${can_link} PARENT_SCOPE)
set_target_properties(mathstream_static PROPERTIES EXCLUDE_FROM_ALL $<NOT:$<BOOL:${can_link}>>
  OUTPUT_NAME mathstream RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/static")
