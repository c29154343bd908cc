#pragma once

#include <optional>

#include "record.h"
#include "record_text.h"

/// One reader for each format, in record_NAME.cc. Each returns nothing if the file is not its own.
namespace wave3d
{
  std::optional<Record> read_afad(const RecordText &text);
  std::optional<Record> read_cosmos(const RecordText &text);
  std::optional<Record> read_csmip(const RecordText &text);
  std::optional<Record> read_esm(const RecordText &text);
  std::optional<Record> read_geonet(const RecordText &text);
  std::optional<Record> read_knet(const RecordText &text);
  std::optional<Record> read_openfoam(const RecordText &text);
  std::optional<Record> read_peer(const RecordText &text);
  std::optional<Record> read_smc(const RecordText &text);
} // namespace wave3d
