#include <wave3d/base/errors.h>
#include <wave3d/output/result_folder.h>

#include <gmock/gmock.h>

#include <set>

#include "scratch_folder.h"

namespace wave3d::tests
{
  using testing::ElementsAre;
  using testing::HasSubstr;

  namespace
  {
    /// All names below @p folder but those of real folders and the lock.
    std::set<std::string> files_below(const std::filesystem::path &folder)
    {
      std::set<std::string> names;
      for (const auto &entry : std::filesystem::recursive_directory_iterator(folder))
        if (entry.is_symlink() || !entry.is_directory())
          names.insert(entry.path().lexically_relative(folder).string());
      names.erase(".wave3d.lock");
      return names;
    }
  } // namespace

  TEST(ResultFolderTest, AdmitsOneRunAtATime)
  {
    const ScratchFolder scratch;
    const auto          path = scratch.path() / "missing/parents";
    {
      const ResultFolder first(path);
      first.remove_results();
      EXPECT_THAT(message_of<RunError>([&] { ResultFolder{path}; }),
                  HasSubstr("parents: another run is writing there"));
    }
    EXPECT_NO_THROW(ResultFolder{path});
  }

  TEST(ResultFolderTest, SaysWhyItCannotBeMade)
  {
    const ScratchFolder scratch;
    const auto          file = scratch.write("file", "");
    EXPECT_THAT(message_of<InputError>([&] { ResultFolder{file / "below"}; }),
                HasSubstr("file/below: " + file.string() + " is a file"));
    EXPECT_THROW(ResultFolder{file}, InputError);
    EXPECT_THAT(message_of<RunError>([&] { ResultFolder{scratch.path() / std::string(300, 'a')}; }),
                HasSubstr("File name too long"));
  }

  TEST(ResultFolderTest, KnowsWhichAnalysisHasFinished)
  {
    const ScratchFolder scratch;
    const ResultFolder  folder(scratch.path());
    EXPECT_EQ(folder.finished_analysis(), "");
    for (const char *text :
         {"", "[1]", "{\"status\": \"fini", R"({"status": "finished", "analysis": 1})",
          R"({"status": "stopped", "analysis": "transient"})"})
      {
        scratch.write("summary.json", text);
        EXPECT_EQ(folder.finished_analysis(), "") << text;
      }
    scratch.write("summary.json", R"({"status": "finished", "analysis": "modes"})");
    EXPECT_EQ(folder.finished_analysis(), "modes");
  }

  TEST(ResultFolderTest, RemovesItsOwnFilesAndNoOthers)
  {
    const ScratchFolder         scratch;
    const std::set<std::string> others = {"notes.txt",
                                          "energy.csv.bak",
                                          "mine.wave3d-tmp",
                                          "modes.csv/inside",
                                          "old/energy.csv",
                                          "surface_000001.vtu",
                                          "snapshots/energy.csv",
                                          "snapshots/surface_00001.vtu",
                                          "snapshots/surface_000001.pvd",
                                          "snapshots/surface_000001.vtu.png",
                                          "snapshots/surface_-000001.vtu",
                                          "snapshots/volume_000001.vtu",
                                          "snapshots/volume_000001.001.vtu",
                                          "snapshots/surface_000001.000.vtu"};
    for (const std::string &name : others)
      scratch.write(name, "");
    for (const std::string name :
         {"energy.csv", "gauges.csv", "pressures.csv", "loads.csv", "parameters.prm",
          "summary.json", "report.html", "surface.pvd", "volume.pvd", "amplitude.vtu",
          "checkpoint.bin", "checkpoint.previous.bin", "snapshots/surface_000000.vtu",
          "snapshots/volume_1234567.pvtu", "snapshots/volume_000001.12345.vtu"})
      {
        scratch.write(name, "");
        scratch.write(name + ".wave3d-tmp", "");
      }
    ResultFolder(scratch.path()).remove_results();
    EXPECT_EQ(files_below(scratch.path()), others);
  }

  TEST(ResultFolderTest, SparesTheDeckHoweverItIsNamed)
  {
    const ScratchFolder scratch;
    scratch.write("run/parameters.prm", "");
    scratch.write("run/modes.csv", "");
    std::filesystem::create_directory_symlink("run", scratch.path() / "alias");
    const ResultFolder folder(scratch.path() / "run");
    folder.make_snapshot_folder();
    EXPECT_TRUE(std::filesystem::is_directory(folder.path() / "snapshots"));

    folder.remove_results({scratch.path() / "missing", scratch.path() / "alias/./parameters.prm"});
    EXPECT_THAT(files_below(folder.path()), ElementsAre("parameters.prm"));
    EXPECT_FALSE(std::filesystem::exists(folder.path() / "snapshots"));
  }

  TEST(ResultFolderTest, FollowsNoLinks)
  {
    const ScratchFolder outside;
    const ScratchFolder scratch;
    std::filesystem::create_symlink(outside.write("surface_000001.vtu", ""),
                                    scratch.path() / "energy.csv");
    std::filesystem::create_directory_symlink(outside.path(), scratch.path() / "snapshots");
    const ResultFolder folder(scratch.path());
    folder.rewind(0, 0);
    folder.remove_results();
    EXPECT_THAT(files_below(outside.path()), ElementsAre("surface_000001.vtu"));
    EXPECT_THAT(files_below(scratch.path()), ElementsAre("snapshots"));
  }

  TEST(ResultFolderTest, RemovesLaterSnapshots)
  {
    const ScratchFolder scratch;
    for (const std::size_t index : {11, 12, 1000000})
      {
        scratch.write(ResultFolder::surface_snapshot(index), "");
        scratch.write(ResultFolder::volume_snapshot(index), "");
        scratch.write(ResultFolder::volume_piece(index, 3), "");
      }
    ResultFolder(scratch.path()).rewind(12, 12);
    EXPECT_THAT(files_below(scratch.path()),
                ElementsAre("snapshots/surface_000011.vtu", "snapshots/volume_000011.0003.vtu",
                            "snapshots/volume_000011.pvtu"));
  }
} // namespace wave3d::tests
