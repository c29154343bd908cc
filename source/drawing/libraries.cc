#include "libraries.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstdio>
#include <iostream>

namespace wave3d::drawing
{
  Silence::Silence()
    : output_(dup(STDOUT_FILENO))
  {
    std::cout.flush();
    std::fflush(stdout);
    if (const int sink = open("/dev/null", O_WRONLY | O_CLOEXEC); sink >= 0)
      {
        if (output_ >= 0)
          dup2(sink, STDOUT_FILENO);
        close(sink);
      }
  }

  Silence::~Silence()
  {
    std::cout.flush();
    std::fflush(stdout);
    if (output_ < 0)
      return;
    dup2(output_, STDOUT_FILENO);
    close(output_);
  }
} // namespace wave3d::drawing
