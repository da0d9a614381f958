#pragma once

#include <memory>
#include <span>
#include <vector>

#include "execution/spill/spill_file.h"

namespace tuff {

/// The disk half of an external merge sort. It takes runs of records, each in order of key, and
/// gives all of them back in that order. Of equal keys, the earlier run's come first.
class SortedRuns {
 public:
  void Append(std::string_view key, std::string_view body) { file_->Append(key, body); }
  void EndRun();

  /// Merges runs into longer ones, until there are so few that all can be read side by side.
  void StartReading();
  /// Null at the end. The reader is on the next record until the next call.
  const SpillFile::Reader* Next();

 private:
  void StartMerge(std::span<const SpillFile::Range> runs);

  std::unique_ptr<SpillFile> file_ = std::make_unique<SpillFile>();
  std::vector<SpillFile::Range> runs_;
  std::vector<SpillFile::Reader> readers_;
  /// The readers that are on a record, as a heap with the first record on top.
  std::vector<SpillFile::Reader*> heap_;
  bool top_is_taken_ = false;
};

}  // namespace tuff
