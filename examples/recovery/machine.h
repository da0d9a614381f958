#pragma once

// The leaderboard uses this too, so all of it is in the header.

#include <memory>

#include "buffer/in_place_store.h"
#include "test/grading/extensions/recovery/crash_disk.h"
#include "test/grading/extensions/recovery/roomy_pool.h"

namespace tuff::examples {

using grading::CrashKind;

/// An InPlaceStore on a disk in memory, whose power can be cut.
class Machine {
 public:
  struct Counts {
    uint64_t syncs = 0;
    uint64_t log_bytes = 0;
    uint64_t pages_redone = 0;
  };

  Machine(page_id_t pages, size_t most_dirty) : pages_(pages), most_dirty_(most_dirty) {
    InPlaceStore::Create(&disk_, grading::CrashDisk::kPath, pages);
    disk_.Observe(nullptr, [this](const grading::DiskCall& call) {
      counts_.syncs += call.kind == grading::DiskCall::Kind::kSync ? 1 : 0;
    });
  }
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;
  ~Machine() = default;

  bool IsUp() const { return store_ != nullptr; }
  /// It recovers first, if it is down.
  InPlaceStore& Store() {
    if (!IsUp()) {
      Recover();
    }
    return *store_;
  }

  void Crash(CrashKind kind) {
    counts_ = GetCounts();
    store_.reset();
    disk_.Crash(kind);
  }

  Counts GetCounts() const {
    Counts counts = counts_;
    counts.log_bytes += IsUp() ? store_->GetLog()->GetEndLsn() - end_at_start_ : 0;
    return counts;
  }

  page_id_t PageCount() const { return pages_; }
  const grading::CrashDisk& GetDisk() const { return disk_; }
  /// Null if the page is not in memory.
  const char* PageInMemory(page_id_t page_id) const {
    const Frame* frame = IsUp() ? pool_->Peek(page_id) : nullptr;
    return frame != nullptr ? frame->Data() : nullptr;
  }

 private:
  void Recover() {
    const auto make_pool = [this](PageStore* pages) {
      auto pool = std::make_unique<grading::RoomyPool>(pages, most_dirty_);
      pool_ = pool.get();
      return pool;
    };
    const auto make_log = [this](LogFile* file, lsn_t end_lsn) {
      end_at_start_ = end_lsn;
      return MakeLogWriter(file, end_lsn);
    };
    store_ = std::make_unique<InPlaceStore>(&disk_, grading::CrashDisk::kPath, make_pool, make_log);
    counts_.pages_redone += store_->PagesRedone();
  }

  const page_id_t pages_;
  const size_t most_dirty_;
  grading::CrashDisk disk_;
  std::unique_ptr<InPlaceStore> store_;
  const grading::RoomyPool* pool_ = nullptr;
  lsn_t end_at_start_ = kNoLsn;
  Counts counts_;
};

}  // namespace tuff::examples
