#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "storage/disk/file.h"

namespace tuff {

class Transaction;

/// A temporary file of records, each a key and a body, that are appended and then read in ranges.
/// It has no name, so nothing is left of it after an error or a crash. Calls throw kIo, and
/// kCancelled if the statement is.
class SpillFile {
 public:
  /// The records between two results of Size.
  struct Range {
    uint64_t begin = 0;
    uint64_t end = 0;
  };

  /// Walks a Range. It starts before the first record. The file must outlive it.
  class Reader {
   public:
    Reader() = default;

    bool Next();
    /// Valid until the next call of Next.
    std::string_view GetKey() const { return {buffer_.data() + key_start_, key_size_}; }
    std::string_view GetBody() const { return {buffer_.data() + next_ - body_size_, body_size_}; }

   private:
    friend class SpillFile;
    /// Makes sure that `count` bytes from `next_` on are in the buffer.
    void Fill(size_t count);

    const SpillFile* file_ = nullptr;
    Range unread_;
    std::string buffer_;
    size_t filled_ = 0;
    size_t next_ = 0;
    size_t key_start_ = 0;
    size_t key_size_ = 0;
    size_t body_size_ = 0;
  };

  /// Requires a running plan that has a WorkSpace.
  SpillFile();

  void Append(std::string_view key, std::string_view body);
  uint64_t Size() const { return written_ + unwritten_.size(); }

  /// Points `*reader` at `range`, and reuses its buffer.
  void Read(Range range, Reader* reader);

 private:
  void Flush();

  std::unique_ptr<File> file_;
  const Transaction* txn_;
  uint64_t written_ = 0;
  std::string unwritten_;
};

}  // namespace tuff
