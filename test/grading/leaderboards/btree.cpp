// Counts how often a tree asks for a page, and how many pages it has changed at each checkpoint.
// The reference does well, and can be beaten.

#include <set>

#include "common/error.h"
#include "grading/leaderboards/workload.h"
#include "index/b_plus_tree.h"
#include "index/tree_check.h"

namespace tuff::grading {
namespace {

/// Every page has a frame. A *checkpoint* counts the pages that have been changed since the last.
/// So the counts are the same over any pool that a student may have written.
class CountingPool final : public BufferPool {
 public:
  explicit CountingPool(PageStore* store) : BufferPool(store, kMostPages) {}

  void FlushPage(page_id_t page_id) override {
    GetFrames().At(page_id - 1)->MarkClean();
    AddToCount("pages written", 1);
  }

 private:
  static constexpr size_t kMostPages = 20'000;

  PagePin PinPage(page_id_t page_id) override { return PagePin(GetFrames().At(page_id - 1)); }
  PagePin PinNewPage(page_id_t page_id) override {
    Frame* frame = GetFrames().Add();
    frame->SetPageId(page_id);
    return PagePin(frame);
  }
};

class UnusedStore final : public PageStore {
 public:
  FileHeader GetHeader() const override { return {}; }
  void ReadPage(page_id_t /*page_id*/, char* /*page*/) override {}
  void WritePage(page_id_t /*page_id*/, const char* /*page*/) override {}
};

class TreeWorkload {
 public:
  void Run() {
    Load();
    for (int i = 0; i < kSteps; ++i) {  // New keys at the end, while the oldest go.
      Change(kRange + i, true);
      Change(i, false);
    }
    for (int i = 0; i < kSteps; ++i) {  // Growth anywhere.
      Change(Random(), true);
    }
    for (int i = 0; i < kSteps; ++i) {  // A key that comes and goes.
      Change(kRange / 2 + i / 20, i % 2 == 0);
    }
    for (int i = 0; i < kSteps / 10; ++i) {
      Read(Random(), i % 2 == 0);
    }
    for (int i = 0; i < 2 * kSteps; ++i) {
      Change(Random(), false);
    }
    pool_.FlushAll();
    AddToCount("pages touched", BufferPool::PagesFetchedByThisThread());
    Require(!FindTreeFault(tree_.GetNodes()));
  }

 private:
  static constexpr int kRange = 8000;
  static constexpr int kSteps = 2000;
  static constexpr int kChangesBetweenCheckpoints = 50;

  static std::string KeyOf(int number) { return fmt::format("{:05}", number); }

  static void Require(bool holds) {
    if (!holds) {
      throw Error(ErrorCode::kInternal, "the tree gives a wrong result");
    }
  }

  int Random() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<int>((state_ >> 33U) % (kRange + kSteps));
  }

  void Load() {
    std::string key;
    int number = 0;
    tree_.BulkLoad([&]() -> std::optional<TreeEntry> {
      if ((number += 2) > kRange) {
        return std::nullopt;
      }
      key = *keys_.insert(KeyOf(number)).first;
      return TreeEntry{key, "p"};
    });
  }

  void Change(int number, bool inserts) {
    const std::string key = KeyOf(number);
    Require(inserts ? tree_.Insert(key, "p") == keys_.insert(key).second
                    : tree_.Erase(key) == (keys_.erase(key) == 1));
    if (++changes_ % kChangesBetweenCheckpoints == 0) {
      pool_.FlushAll();
    }
  }

  void Read(int number, bool is_forward) {
    const std::string key = KeyOf(number);
    Require(tree_.Find(key).has_value() == keys_.contains(key));
    int left = 100;
    const auto visit = [&](TreeEntry entry) {
      Require(keys_.contains(std::string(entry.key)));
      return --left > 0;
    };
    if (is_forward) {
      tree_.ScanForward(key, visit);
    } else {
      tree_.ScanBackward(key, visit);
    }
  }

  UnusedStore store_;
  CountingPool pool_{&store_};
  PageAllocator allocator_{&pool_};
  BPlusTree tree_{&allocator_, BPlusTree::Create(&allocator_, {.payload_size = 1, .max_keys = 16})};
  std::set<std::string> keys_;
  uint64_t state_ = 1;
  int changes_ = 0;
};

}  // namespace

void RunWorkload() { TreeWorkload().Run(); }

}  // namespace tuff::grading
