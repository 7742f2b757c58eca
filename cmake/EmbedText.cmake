# Writes a text file as a C++ string literal, named as the file with `.inc` added.
function(mathstream_embed_text input folder)
  file(READ "${input}" text)
  cmake_path(GET input FILENAME name)
  set(literal "R\"embedded(${text})embedded\"")
  file(CONFIGURE OUTPUT "${folder}/${name}.inc" CONTENT "@literal@\n" @ONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${input}")
endfunction()
