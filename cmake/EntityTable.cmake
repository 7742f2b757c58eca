# Writes the W3C's named character entities, as Debian's w3c-sgml-lib ships them, as rows of C++.
function(mathstream_write_entity_table output)
  find_file(MATHSTREAM_ENTITY_FILE w3centities-f.ent REQUIRED
    PATHS /usr/share/xml/w3c-sgml-lib/schema/dtd/REC-xml-entity-names-20100401
    NO_CMAKE_FIND_ROOT_PATH
    DOC "The combined entity set of the W3C's XML Entity Definitions for Characters")
  file(READ "${MATHSTREAM_ENTITY_FILE}" text)
  # A semicolon would split a CMake list.
  string(REPLACE ";" "|" text "${text}")
  string(REGEX MATCHALL "\n<!ENTITY [A-Za-z0-9.]+ +\"[^\"]*\"" rows "${text}")
  list(TRANSFORM rows REPLACE "\n<!ENTITY ([^ ]+) +(.*)" "{\"\\1\", \\2},\n")
  list(JOIN rows "" table)
  # A DTD escapes < and & twice, because it expands a value twice.
  string(REPLACE "&#38|#" "&#" table "${table}")
  string(REPLACE "|" ";" table "${table}")
  file(CONFIGURE OUTPUT "${output}" CONTENT "${table}" @ONLY)
endfunction()
