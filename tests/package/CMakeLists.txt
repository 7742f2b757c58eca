# A project that uses mathstream: installed, or with MATHSTREAM_GIT fetched.
cmake_minimum_required(VERSION 3.25)
project(example LANGUAGES CXX)

if(MATHSTREAM_GIT)
  include(FetchContent)
  FetchContent_Declare(mathstream GIT_REPOSITORY "${MATHSTREAM_GIT}" GIT_TAG "${MATHSTREAM_TAG}")
  FetchContent_MakeAvailable(mathstream)
else()
  find_package(mathstream 0.2 REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE mathstream::mathstream)
