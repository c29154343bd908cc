# The headers' comments are plain text. Doxygen would take \xNN for a command and <name> for a tag.
\,^ *(///|\*), {
  /`/!s,\\x,\\\\x,g
  /`/!s, <([a-z_]+)>, \\<\1\\>,g
}
