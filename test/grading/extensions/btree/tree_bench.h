#pragma once

#include <array>
#include <set>

#include "grading/extensions/btree/tree_fault.h"
#include "grading/extensions/btree/watchful_pool.h"
#include "grading/scripts/run.h"
#include "index/b_plus_tree.h"

namespace tuff::grading::trees {

/// What a test asks of LatchPath. Each includes those before it.
enum class Crabbing {
  kNotCalled,  ///< The test latches the paths itself.
  kSafe,
  kLetsGo,
  kOptimistic,
};

/// What one thread has done in its present operation.
struct Errand {
  Operation operation{kKinds};
  /// False while the test itself uses the tree.
  bool is_judged = false;
  std::vector<Latching> held{};
  /// Every latch that it has taken.
  std::vector<Latching> taken{};
  /// The pages that the code under test has asked for, and how often it has asked.
  std::set<page_id_t> touched{};
  int requests = 0;
  /// Whether the pool has thrown, because the script said so.
  bool was_refused = false;
};

/// A tree under test with all that is below it, and the model of its entries. It watches every
/// request for a page and every latch. The files tree_reads.cpp, tree_writes.cpp and tree_loads.cpp
/// perform the operations on it.
class TreeBench {
 public:
  static constexpr size_t kMostLatchesOfReader = 3;
  static constexpr size_t kFewFrames = 5;

  TreeBench(Run* run, const KeySpace& keys, const TreeShape& start);

  void Begin(const Operation& operation);
  /// Checks that nothing is held. If no other thread is in a call, it checks the tree too.
  void End();

  /// Runs the code under test. Returns false if that passed on the pool's refusal.
  bool Call(FunctionRef<void()> call);
  /// Runs code of the test's own that takes latches.
  void Prepare(FunctionRef<void()> work) const { run->Watch(work); }

  /// Fails unless the tree is valid, and has the model's entries.
  void CheckTree();
  [[noreturn]] void Fail(const Fault& fault, std::string evidence = "");
  /// Fails if the present call has asked for more than `most` different pages.
  void CheckPagesTouched(size_t most);

  void OnLockChange(const void* lock, SyncAction action);
  void OnAccess(const void* address);

  Errand& Mine() { return errands_[run->CurrentThread()]; }
  /// Whether the model can tell the result of the present call, since no other thread runs.
  bool IsAlone() const { return run->CurrentThread() == 0; }
  const TreeShape& Shape() const { return pool.GetShape(); }
  /// Brings Shape up to date with the pages that this thread is changing.
  void Refresh();
  std::vector<Panel> Draw(bool has_failed);

  Run* const run;
  const KeySpace keys;
  WatchfulPool pool;
  PageAllocator allocator;
  BPlusTree tree;
  /// For the test's own use.
  NodeStore nodes;

  Entries model;
  /// The tree when it was last known to be valid.
  TreeShape before;
  /// These two hold for the next operation.
  std::optional<int> requests_until_refusal;
  bool has_few_frames = false;

 private:
  void OnRequest(page_id_t id);
  void OnLatch(Latching latch);

  std::array<Errand, Script::kMostThreads + 1> errands_;
  int calls_under_way_ = 0;
  std::optional<Fault> fault_;
};

// Each of these performs an operation of its kinds, and returns the result.
std::string Find(TreeBench* bench, const Operation& operation);
/// Other threads may insert or erase the keys in `unsettled`.
std::string Scan(TreeBench* bench, const Operation& operation,
                 const std::set<std::string>& unsettled);
std::string InsertOrErase(TreeBench* bench, const Operation& operation, Crabbing crabbing);
std::string Split(TreeBench* bench, const Operation& operation);
std::string LatchPath(TreeBench* bench, const Operation& operation, Crabbing crabbing);
std::string Regroup(TreeBench* bench, const Operation& operation);
std::string Load(TreeBench* bench, const Operation& operation);

/// The results of operations.
inline constexpr const char* kRefused = "throws kPoolExhausted";
inline constexpr const char* kSkipped = "skipped";
inline const char* Said(bool result) { return result ? "true" : "false"; }

}  // namespace tuff::grading::trees
