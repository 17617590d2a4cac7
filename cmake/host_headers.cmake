# Gives all targets the named header-only libraries of the host. They are reached through a folder of links, because
# /usr/include itself holds a libc that is wrong for Emscripten.
function(link_host_headers)
  set(links "${CMAKE_BINARY_DIR}/host-headers")
  file(MAKE_DIRECTORY "${links}")
  foreach(library IN LISTS ARGN)
    get_filename_component(name "${library}" NAME)
    file(CREATE_LINK "/usr/include/${library}" "${links}/${name}" SYMBOLIC)
  endforeach()
  include_directories(SYSTEM "${links}")
endfunction()
