find_package(Boost 1.74 REQUIRED COMPONENTS program_options)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(mathstream ${sources})
target_link_libraries(mathstream PRIVATE mathstream::mathstream Boost::program_options)
