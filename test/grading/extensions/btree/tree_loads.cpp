// BulkLoad, with good input and with bad.

#include <algorithm>

#include "common/error.h"
#include "common/text.h"
#include "grading/extensions/btree/tree_bench.h"

namespace tuff::grading::trees {
namespace {

/// Not an Error, since a source may throw anything.
struct SourceFailure {};

/// Gives the entries of a load. It reuses its memory for each, as the engine's sorter does.
class WatchfulSource {
 public:
  WatchfulSource(TreeBench* bench, const Operation& operation)
      : bench_(*bench), kind_(operation.kind), good_(std::min(operation.a, kMostEntries)) {
    key_.reserve(kPageSize);
  }

  /// The entries that a load without a fault gives.
  const Entries& GetGiven() const { return given_; }
  bool WasAsked() const { return asked_ > 0; }
  bool HasEnded() const { return asked_ > good_ + (kind_ == kLoad ? 0 : kAfterFault); }

  std::optional<TreeEntry> Next() {
    const Scheduler::Scope ours(nullptr);
    CheckProgress();
    std::ranges::fill(key_, '?');
    const int position = asked_++;
    if (HasEnded()) {
      return std::nullopt;
    }
    const int number = position + (bench_.keys.HasLongKeys() ? 0 : 1);
    key_.replace(0, std::string::npos, bench_.keys.Key(number));
    payload_ = KeySpace::Payload(number, KeySpace::kFirstVersion);
    if (position == good_) {
      Spoil(number);
    }
    given_.emplace(key_, payload_);
    return TreeEntry{key_, payload_};
  }

 private:
  static constexpr int kMostEntries = 200;
  /// The bad entry, and one more.
  static constexpr int kAfterFault = 2;

  void Spoil(int number) {
    if (kind_ == kLoadRepeatedKey) {
      key_.assign(given_.rbegin()->first);
    } else if (kind_ == kLoadDescendingKey) {
      key_.assign(given_.rbegin()->first, 0, 2);
    } else if (kind_ == kLoadOversizedKey) {
      key_.resize(bench_.keys.GetOptions().MaxKeySize() + 1, '9');
    } else if (kind_ == kLoadWrongPayload) {
      payload_ = std::to_string(number);
    } else {
      throw SourceFailure();
    }
  }

  void CheckProgress() {
    if (HasEnded()) {
      bench_.Fail({"source_asked_after_end", "the source is asked again after it has ended"});
    }
    if (!bench_.run->LockAt(bench_.pool.LatchOf(kRoot))
             .IsHeldExclusivelyBy(bench_.run->CurrentThread())) {
      bench_.Fail({"load_not_atomic",
                   "the load asks for an entry while the root is not latched exclusively", kRoot,
                   "not latched"});
    }
    const size_t most_keys = bench_.keys.GetOptions().max_keys;
    if (most_keys != 0 && given_.size() > (bench_.Mine().touched.size() + 2) * most_keys) {
      bench_.Fail({"load_collects_entries",
                   fmt::format("the load has taken {} entries, and has put few of them in pages",
                               given_.size())});
    }
  }

  TreeBench& bench_;
  const int kind_;
  const int good_;
  int asked_ = 0;
  std::string key_;
  std::string payload_;
  Entries given_;
};

/// A level may have one node more than the fewest that could hold it.
void CheckPacking(TreeBench* bench) {
  const size_t most_keys = bench->keys.GetOptions().max_keys;
  const std::vector<Place> places = bench->Shape().Walk();
  size_t items = bench->model.size();
  for (size_t level = 0; level < bench->Shape().Height(); ++level) {
    const size_t per_node = most_keys + (level == 0 ? 0 : 1);
    const size_t count =
        std::ranges::count(places, level, [](const Place& place) { return place.node->level; });
    if (const size_t fewest = (items + per_node - 1) / per_node; count > fewest + 1) {
      bench->Fail({level == 0 ? "leaves_not_packed" : "parents_not_packed",
                   fmt::format("level {} has {} nodes, and {} would do", level, count, fewest)});
    }
    items = count;
  }
  if (const size_t most = 4 * places.size() + 8; std::cmp_greater(bench->Mine().requests, most)) {
    bench->Fail({"load_revisits_pages",
                 fmt::format("the load asks for a page {} times, to build {}",
                             bench->Mine().requests, Counted(places.size(), "node"))});
  }
}

/// What a load of this kind throws. Empty for one that has good input.
std::string ExpectedException(int kind) {
  switch (kind) {
    case kLoad:
      return "";
    case kLoadOversizedKey:
      return "throws kValueTooLong";
    case kLoadFromFailingSource:
      return "throws what the source threw";
    default:
      return "throws kInvalidArgument";
  }
}

std::string CallLoad(TreeBench* bench, WatchfulSource* source) {
  try {
    bool is_loaded = false;
    const auto next = [&] { return source->Next(); };
    return bench->Call([&] { is_loaded = bench->tree.BulkLoad(next); }) ? Said(is_loaded)
                                                                        : kRefused;
  } catch (const SourceFailure&) {
    return ExpectedException(kLoadFromFailingSource);
  } catch (const Error& error) {
    if (error.GetCode() != ErrorCode::kValueTooLong &&
        error.GetCode() != ErrorCode::kInvalidArgument) {
      throw;
    }
    return ExpectedException(error.GetCode() == ErrorCode::kValueTooLong ? kLoadOversizedKey
                                                                         : kLoadWrongPayload);
  }
}

const char* HintForResult(int kind, const std::string& result, bool was_empty) {
  if (!was_empty) {
    return "load_into_used_tree";
  }
  if (kind == kLoad) {
    return result.starts_with("throws") ? "good_input_refused" : "load_returns_false";
  }
  if (result != Said(true)) {
    return "load_throws_other_error";
  }
  return kind == kLoadRepeatedKey || kind == kLoadDescendingKey ? "order_not_checked"
         : kind == kLoadFromFailingSource                       ? "load_throws_other_error"
                                                                : "size_not_checked";
}

}  // namespace

std::string Load(TreeBench* bench, const Operation& operation) {
  const bool needs_earlier_key =
      operation.kind == kLoadRepeatedKey || operation.kind == kLoadDescendingKey;
  if (needs_earlier_key && (operation.a == 0 || bench->keys.HasLongKeys())) {
    return kSkipped;
  }
  WatchfulSource source(bench, operation);
  const bool was_empty = bench->model.empty();
  std::string result = CallLoad(bench, &source);
  if (result == Said(true) && !source.HasEnded()) {
    bench->Fail({"entry_not_loaded", "the load returns before its source has ended"});
  }
  if (bench->IsAlone() && result != kRefused) {
    const std::string exception = ExpectedException(operation.kind);
    const std::string expected = !was_empty          ? Said(false)
                                 : exception.empty() ? Said(true)
                                                     : exception;
    if (result != expected) {
      bench->Fail({bench->Mine().was_refused ? "refusal_swallowed"
                                             : HintForResult(operation.kind, result, was_empty),
                   fmt::format("the load ends with `{}`, and not with `{}`", result, expected)});
    }
  }
  if (result == Said(false) && source.WasAsked()) {
    bench->Fail({"load_into_used_tree", "the load returns false, but has taken an entry"});
  }
  if (result == Said(true)) {
    if (!bench->model.empty()) {
      bench->Fail({"load_not_atomic", "two loads of one tree both return true"});
    }
    bench->model = source.GetGiven();
  }
  bench->Mine().was_refused |= result.starts_with("throws");
  if (bench->IsAlone()) {
    bench->CheckTree();
    if (result == Said(true) && !bench->keys.HasLongKeys()) {
      CheckPacking(bench);
    }
  }
  return result;
}

}  // namespace tuff::grading::trees
