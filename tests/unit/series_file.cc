#include <wave3d/output/series_file.h>

#include <boost/property_tree/xml_parser.hpp>
#include <gmock/gmock.h>

#include "full_disk.h"

namespace wave3d::tests
{
  using testing::ElementsAre;
  using testing::HasSubstr;

  namespace
  {
    /// "time file" for each entry, as an XML parser sees it.
    std::vector<std::string> listed_snapshots(const std::filesystem::path &path)
    {
      boost::property_tree::ptree tree;
      boost::property_tree::read_xml(path.string(), tree);
      std::vector<std::string> entries;
      for (const auto &[tag, entry] : tree.get_child("VTKFile.Collection"))
        entries.push_back(entry.get<std::string>("<xmlattr>.timestep") + " " +
                          entry.get<std::string>("<xmlattr>.file"));
      return entries;
    }
  } // namespace

  TEST(SeriesFileTest, IsCompleteAfterEveryEntry)
  {
    const ScratchFolder folder;
    const auto          path = folder.path() / "a.pvd";
    SeriesFile          series(path);
    EXPECT_THAT(listed_snapshots(path), ElementsAre());
    series.add(0., "a.vtu");
    EXPECT_THAT(listed_snapshots(path), ElementsAre("0 a.vtu"));
    series.add(0.1 + 0.2, "<\"&\n>.vtu");
    series.sync();
    EXPECT_THAT(listed_snapshots(path), ElementsAre("0 a.vtu", "0.3 <\"&\n>.vtu"));
    EXPECT_EQ(SeriesFile::count_entries(path), 2U);
  }

  TEST(SeriesFileTest, ResumingMendsAWriteTornAtAnyByte)
  {
    const ScratchFolder folder;
    const auto          path = folder.path() / "a.pvd";
    SeriesFile          unbroken(path);
    unbroken.add(0., "a.vtu");
    std::string before = folder.read("a.pvd");
    unbroken.add(1., "b.vtu");
    const std::string after = folder.read("a.pvd");
    before.resize(after.size(), ' ');

    for (std::size_t size = before.find("</Collection>") - 2; size <= after.size(); ++size)
      {
        folder.write("a.pvd", after.substr(0, size) + before.substr(size));
        ASSERT_EQ(SeriesFile::count_entries(path), size > after.rfind("/>\n") + 2 ? 2U : 1U);
        SeriesFile(path, 1).add(1., "b.vtu");
        ASSERT_EQ(folder.read("a.pvd"), after);
      }
  }

  TEST(SeriesFileTest, RefusesToKeepMoreThanThereIs)
  {
    const ScratchFolder folder;
    const auto          path = folder.path() / "a.pvd";
    EXPECT_EQ(SeriesFile::count_entries(path), 0U);
    SeriesFile(path).add(0., "a.vtu");
    EXPECT_THAT(message_of<RunError>([&] { SeriesFile(path, 2); }),
                HasSubstr("a.pvd: it lists 1 snapshots where 2 are needed"));
    EXPECT_THAT(listed_snapshots(path), ElementsAre("0 a.vtu"));
  }

  TEST(SeriesFileTest, AFullDiskLeavesTheEarlierEntries)
  {
    const ScratchFolder folder;
    const auto          path = folder.path() / "a.pvd";
    SeriesFile          series(path);
    series.add(0., "a.vtu");
    const std::size_t size = std::filesystem::file_size(path);
    for (std::size_t room = 0; room < 40; ++room)
      {
        EXPECT_THAT(message_on_full_disk(size + room, [&] { series.add(1., "b.vtu"); }),
                    HasSubstr("a.pvd: File too large"));
        EXPECT_THAT(listed_snapshots(path), ElementsAre("0 a.vtu"));
      }
  }
} // namespace wave3d::tests
