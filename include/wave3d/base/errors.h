#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace wave3d
{
  /**
   * Something that the user supplied is wrong. The message is shown as it stands, so it names the
   * place and the cause. The program ends with status 2.
   */
  class InputError : public std::runtime_error
  {
  public:
    using std::runtime_error::runtime_error;
  };

  /**
   * The value of one deck key is wrong. Code that throws this needs no access to the deck:
   * whoever holds the deck adds the file and line at which the key was set.
   */
  class KeyError : public InputError
  {
  public:
    /// @p key is a full name such as "Tank/Depth".
    KeyError(const std::string &key, const std::string &cause)
      : InputError(key + ": " + cause)
      , key_(key)
    {
    }

    const std::string &key() const { return key_; }

  private:
    std::string key_;
  };

  /// Call @p read, and blame what is wrong with the file that it reads on the key that names it.
  template <typename Reader>
  auto read_file_of(const std::string &key, const Reader &read)
  {
    try
      {
        return read();
      }
    catch (const InputError &error)
      {
        throw KeyError(key, error.what());
      }
  }

  /// A run cannot go on: the disk is full, a solver fails. The program ends with status 1.
  class RunError : public std::runtime_error
  {
  public:
    using std::runtime_error::runtime_error;
  };
} // namespace wave3d
