find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(mathstream_benchmarks ${sources})
target_compile_definitions(mathstream_benchmarks PRIVATE
  MATHSTREAM_SAMPLES="${PROJECT_SOURCE_DIR}/corpus-samples")
target_link_libraries(mathstream_benchmarks PRIVATE mathstream_internals benchmark::benchmark_main)
