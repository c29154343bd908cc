#include <wave3d/output/files.h>

#include <gmock/gmock.h>

#include "full_disk.h"

namespace wave3d::tests
{
  using testing::AllOf;
  using testing::HasSubstr;

  TEST(FilesTest, ReplacesAFileAndLeavesNothingElse)
  {
    const ScratchFolder folder;
    const std::string   bytes("a\0b", 3);
    for (const bool durable : {false, true})
      {
        folder.write("a.txt", "old and longer");
        folder.write("a.txt.wave3d-tmp", "left by a killed run");
        write_file(folder.path() / "a.txt", bytes, durable);
        EXPECT_EQ(folder.read("a.txt"), bytes);
        EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
      }
  }

  TEST(FilesTest, AFullDiskLeavesTheOldContent)
  {
    const ScratchFolder folder;
    const auto          path = folder.write("a.txt", "old");
    EXPECT_THAT(message_on_full_disk(5, [&] { write_file(path, "too long for the disk"); }),
                AllOf(HasSubstr(path.string()), HasSubstr("File too large")));
    EXPECT_EQ(folder.read("a.txt"), "old");
    EXPECT_FALSE(std::filesystem::exists(folder.path() / "a.txt.wave3d-tmp"));
  }

  TEST(FilesTest, NamesTheFileAndTheReason)
  {
    const ScratchFolder folder;
    EXPECT_THAT(message_of<RunError>([&] { write_file(folder.path() / "no/a.txt", ""); }),
                AllOf(HasSubstr("no/a.txt"), HasSubstr("No such file")));

    folder.write("taken/inside", "");
    EXPECT_THAT(message_of<RunError>([&] { write_file(folder.path() / "taken", ""); }),
                HasSubstr("taken: Is a directory"));
    EXPECT_FALSE(std::filesystem::exists(folder.path() / "taken.wave3d-tmp"));
  }

  TEST(FilesTest, NeverWritesThroughALink)
  {
    const ScratchFolder folder;
    const auto          thesis = folder.write("thesis", "precious");
    std::filesystem::create_symlink(thesis, folder.path() / "a.txt");
    std::filesystem::create_symlink(thesis, folder.path() / "a.txt.wave3d-tmp");
    write_file(folder.path() / "a.txt", "new");
    EXPECT_EQ(folder.read("a.txt"), "new");
    EXPECT_EQ(folder.read("thesis"), "precious");
  }
} // namespace wave3d::tests
