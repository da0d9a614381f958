#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/sort_buffer.h"
#include "storage/disk/work_space.h"

namespace tuff {

/// An external merge sort of byte strings, each of at most a page. It keeps as many in memory as
/// the WorkSpace allows. Beyond that it writes sorted *runs* to a temporary file, and merges them
/// in one pass. After a call has thrown, it may only be destroyed.
class KeySorter {
 public:
  /// It may use `own_bytes` of memory without asking `work_space`.
  KeySorter(WorkSpace* work_space, size_t own_bytes)
      : work_space_(work_space), own_bytes_(own_bytes) {}
  KeySorter(const KeySorter&) = delete;
  KeySorter& operator=(const KeySorter&) = delete;
  ~KeySorter() { work_space_->Release(claimed_bytes_); }

  void Add(std::string_view key);
  /// Ends the adding.
  void Sort();
  /// The next key in ascending order, which lasts until the next call, or nothing at the end.
  std::optional<std::string_view> Next();

 private:
  /// A part of the file, in which each key follows its size.
  struct Run {
    uint64_t next;  // The first byte that is not in `buffer` yet.
    uint64_t end;
    std::string buffer{};
    size_t used = 0;  // Of the buffer, up to the end of `key`.
    std::string_view key{};
  };

  void WriteRun();
  /// Moves to the run's next key. Returns false at its end.
  bool Advance(Run* run) const;

  WorkSpace* const work_space_;
  const size_t own_bytes_;
  size_t claimed_bytes_ = 0;
  SortBuffer buffer_;
  size_t next_in_buffer_ = 0;

  std::unique_ptr<File> file_;
  std::vector<Run> runs_;
  std::vector<Run*> heap_;  // The runs that have a key, with the least key on top.
  Run* last_used_ = nullptr;
};

}  // namespace tuff
