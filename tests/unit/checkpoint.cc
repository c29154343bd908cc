#include <wave3d/output/checkpoint.h>

#include <boost/algorithm/hex.hpp>
#include <boost/crc.hpp>
#include <gmock/gmock.h>

#include <cstring>
#include <random>

#include "full_disk.h"

namespace wave3d::tests
{
  using testing::AllOf;
  using testing::ElementsAre;
  using testing::HasSubstr;

  namespace
  {
    Checkpoint checkpoint_at(const std::uint64_t step)
    {
      return {step, {{"k", "ab"}}, {{"x", {1., -2.5}}}};
    }

    std::string with_right_checksum(std::string bytes)
    {
      boost::crc_32_type crc;
      crc.process_bytes(bytes.data(), bytes.size() - 4);
      for (std::size_t i = 0; i < 4; ++i)
        bytes[bytes.size() - 4 + i] = static_cast<char>(crc.checksum() >> (8 * i));
      return bytes;
    }

    std::string with_flipped_bit(std::string bytes, const std::size_t bit)
    {
      bytes[bit / 8] = static_cast<char>(bytes[bit / 8] ^ (1 << (bit % 8)));
      return bytes;
    }

    /// The step that a new run would resume from; 0 for none.
    std::uint64_t resumed_step(const ScratchFolder &folder)
    {
      Log log;
      return CheckpointStore(folder.path()).read(log).value_or(Checkpoint{}).step;
    }

    void store_steps(const ScratchFolder &folder, const std::vector<std::uint64_t> &steps)
    {
      for (const std::uint64_t step : steps)
        CheckpointStore(folder.path()).write(checkpoint_at(step));
    }
  } // namespace

  TEST(CheckpointTest, VersionOneHasTheDocumentedLayout)
  {
    const std::string bytes = boost::algorithm::unhex(
      std::string("5741564533444350010000006400000000000000"               // envelope
                  "0201000000000000"                                       // step
                  "010000000000000001000000000000006b02000000000000006162" // texts
                  "01000000000000000100000000000000780200000000000000"     // arrays
                  "000000000000f03f00000000000004c0"                       // values
                  "45a7b8f9"));
    const Checkpoint decoded = decode(bytes);
    EXPECT_EQ(decoded.step, 258U);
    EXPECT_EQ(decoded.texts, checkpoint_at(258).texts);
    EXPECT_EQ(decoded.arrays, checkpoint_at(258).arrays);
    EXPECT_EQ(encode(decoded), bytes);
  }

  TEST(CheckpointTest, VersionTwoHasTheDocumentedLayout)
  {
    const std::string bytes = with_right_checksum(boost::algorithm::unhex(
      std::string("5741564533444350020000005900000000000000"           // envelope
                  "0700000000000000"                                   // step
                  "00000000000000000000000000000000"                   // no texts or arrays
                  "02000000000000000100000000000000010000000000000066" // fields
                  "000000000000f03f00000000000004c0"                   // values
                  "00000000")));
    const Checkpoint  checkpoint{7, {}, {}, {{"f", {1., -2.5}}}};
    EXPECT_EQ(encode(checkpoint), bytes);
    EXPECT_EQ(decode(bytes).fields, checkpoint.fields);
  }

  TEST(CheckpointTest, AnyContentSurvivesBitForBit)
  {
    std::mt19937_64 random(4);
    const auto      random_text = [&] {
      std::string text(random() % 6, ' ');
      for (char &c : text)
        c = static_cast<char>(random());
      return text;
    };
    for (int trial = 0; trial < 200; ++trial)
      {
        Checkpoint original;
        original.step = random();
        for (int i = 0; i < trial % 5; ++i)
          {
            const std::string name = random_text();
            original.texts[name]   = random_text();
            original.fields[name].assign(trial % 3, i);
            original.arrays[name].resize(random() % 5);
            for (double &value : original.arrays[name])
              {
                const std::uint64_t bits = random();
                std::memcpy(&value, &bits, sizeof(value));
              }
          }
        const Checkpoint copy = decode(encode(original));
        ASSERT_EQ(copy.step, original.step);
        ASSERT_EQ(copy.texts, original.texts);
        ASSERT_EQ(encode(copy), encode(original));
      }
  }

  TEST(CheckpointTest, EveryCutAndEveryFlippedBitIsDamage)
  {
    const std::string bytes = encode(checkpoint_at(7));
    for (std::size_t size = 0; size < bytes.size(); ++size)
      EXPECT_THROW(decode(bytes.substr(0, size)), DamagedCheckpoint) << size;
    for (std::size_t bit = 0; bit < 8 * bytes.size(); ++bit)
      EXPECT_THROW(decode(with_flipped_bit(bytes, bit)), DamagedCheckpoint) << bit;
    EXPECT_THROW(decode(bytes + '\n'), DamagedCheckpoint);
  }

  TEST(CheckpointTest, WrongLengthsBehindARightChecksumAreRefused)
  {
    const std::string bytes = encode(checkpoint_at(7));
    for (const std::size_t offset : {12, 28, 36, 45, 55, 63, 72})
      for (std::size_t bit = 8 * offset; bit < 8 * (offset + 8); ++bit)
        EXPECT_THROW(decode(with_right_checksum(with_flipped_bit(bytes, bit))), DamagedCheckpoint)
          << bit;
  }

  TEST(CheckpointTest, ANewerVersionIsRefusedAndNotPassedOver)
  {
    const ScratchFolder folder;
    store_steps(folder, {1, 2});
    std::string bytes = folder.read("checkpoint.bin");
    bytes[8]          = 3;
    folder.write("checkpoint.bin", with_right_checksum(bytes));
    EXPECT_THAT(message_of<InputError>([&] { resumed_step(folder); }),
                AllOf(HasSubstr("checkpoint.bin"), HasSubstr("format version 3"),
                      testing::Not(HasSubstr("damaged"))));
  }

  TEST(CheckpointTest, KeepsTheLastTwo)
  {
    const ScratchFolder folder;
    EXPECT_EQ(resumed_step(folder), 0U);
    store_steps(folder, {1, 2, 3});
    EXPECT_EQ(resumed_step(folder), 3U);
    EXPECT_EQ(decode(folder.read("checkpoint.previous.bin")).step, 2U);
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 2);
  }

  TEST(CheckpointTest, DamageFallsBackAndNeverReplacesTheGoodOne)
  {
    const ScratchFolder folder;
    store_steps(folder, {1, 2});
    folder.write("checkpoint.bin", with_flipped_bit(folder.read("checkpoint.bin"), 300));

    Log log;
    EXPECT_EQ(CheckpointStore(folder.path()).read(log).value_or(Checkpoint{}).step, 1U);
    EXPECT_THAT(log.warnings(),
                ElementsAre(HasSubstr("checkpoint.bin: the checkpoint is damaged")));

    store_steps(folder, {3});
    EXPECT_EQ(resumed_step(folder), 3U);
    EXPECT_EQ(decode(folder.read("checkpoint.previous.bin")).step, 1U);
  }

  TEST(CheckpointTest, AnObjectionFallsBackLikeDamage)
  {
    const ScratchFolder folder;
    store_steps(folder, {10, 20});
    CheckpointStore store(folder.path());
    Log             log;
    const auto      objection = [](const Checkpoint &checkpoint) {
      return checkpoint.step > 15 ? "the traces end earlier" : "";
    };
    EXPECT_EQ(store.read(log, objection).value_or(Checkpoint{}).step, 10U);
    EXPECT_THAT(log.warnings(), ElementsAre(HasSubstr("the traces end earlier")));

    store.write(checkpoint_at(12));
    EXPECT_EQ(decode(folder.read("checkpoint.previous.bin")).step, 10U);
    store.write(checkpoint_at(14));
    EXPECT_EQ(decode(folder.read("checkpoint.previous.bin")).step, 12U);

    const auto refusal = [](const Checkpoint &) -> std::string { throw InputError("changed"); };
    EXPECT_EQ(message_of<InputError>([&] { store.read(log, refusal); }), "changed");
  }

  TEST(CheckpointTest, NoUsableOneIsAnError)
  {
    const ScratchFolder folder;
    folder.write("checkpoint.bin", "");
    std::filesystem::create_directory(folder.path() / "checkpoint.previous.bin");
    EXPECT_THAT(
      message_of<InputError>([&] { resumed_step(folder); }),
      AllOf(HasSubstr("cut short"), HasSubstr("Is a directory"), HasSubstr("--overwrite")));
  }

  TEST(CheckpointTest, GoesOnFromEveryStateThatAKillCanLeave)
  {
    const std::string next = encode(checkpoint_at(3));
    for (const std::size_t size : {std::size_t{0}, next.size() / 2, next.size()})
      for (const bool between_renames : {false, true})
        {
          const ScratchFolder folder;
          store_steps(folder, {1, 2});
          folder.write("checkpoint.bin.wave3d-tmp", next.substr(0, size));
          if (between_renames)
            std::filesystem::rename(folder.path() / "checkpoint.bin",
                                    folder.path() / "checkpoint.previous.bin");
          EXPECT_EQ(resumed_step(folder), 2U);
          store_steps(folder, {4});
          EXPECT_EQ(resumed_step(folder), 4U);
          EXPECT_EQ(decode(folder.read("checkpoint.previous.bin")).step, 2U);
        }
  }

  TEST(CheckpointTest, AFullDiskLeavesBoth)
  {
    const ScratchFolder folder;
    store_steps(folder, {1, 2});
    EXPECT_THAT(message_on_full_disk(50, [&] { store_steps(folder, {3}); }),
                AllOf(HasSubstr("checkpoint.bin"), HasSubstr("File too large")));
    EXPECT_EQ(decode(folder.read("checkpoint.bin")).step, 2U);
    EXPECT_EQ(decode(folder.read("checkpoint.previous.bin")).step, 1U);
  }
} // namespace wave3d::tests
