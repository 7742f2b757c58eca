find_package(Boost 1.74 REQUIRED COMPONENTS program_options)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(mathstream_command OBJECT ${sources})
target_link_libraries(mathstream_command PUBLIC mathstream::mathstream Boost::program_options)

add_executable(mathstream)
target_link_libraries(mathstream PRIVATE mathstream_command)

# One file that runs on nodes with nothing installed: build/static/mathstream. The libraries are
# named, so that the linker takes their static forms; libarchive's own come after it.
add_executable(mathstream_static EXCLUDE_FROM_ALL $<TARGET_OBJECTS:mathstream_command>)
add_dependencies(mathstream_static mathstream_library)
set_target_properties(mathstream_static PROPERTIES
  OUTPUT_NAME mathstream RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/static")
# Dropping unused sections spares it the formats of libarchive that would need libxml2 and ICU.
target_link_options(mathstream_static PRIVATE -static -s LINKER:--gc-sections)
target_link_libraries(mathstream_static PRIVATE $<TARGET_FILE:mathstream_library>
  -lboost_program_options -lexpat -lgmp -ldeflate -larchive -lnettle -lacl -llz4 -lzstd -llzma -lbz2 -lz)
