// Find and the scans, compared with the model.

#include <algorithm>

#include "common/text.h"
#include "grading/extensions/btree/tree_bench.h"

namespace tuff::grading::trees {
namespace {

const char* HintForMissedKey(TreeBench* bench, const std::string& key) {
  const std::vector<page_id_t> path = bench->before.NodesOver(key);
  if (bench->Mine().touched.contains(path.back())) {
    return "missed_in_leaf";
  }
  const bool is_separator = std::ranges::any_of(path, [&](page_id_t id) {
    return id != path.back() && std::ranges::count(bench->before.At(id)->keys, key) > 0;
  });
  const bool has_reached_leaf = std::ranges::any_of(
      bench->Mine().touched, [&](page_id_t id) { return bench->before.At(id)->IsLeaf(); });
  return !has_reached_leaf ? "descent_stops_early"
         : is_separator    ? "equal_key_goes_left"
                           : "wrong_child";
}

const char* HintForPayload(std::string_view found, std::string_view expected) {
  if (found.starts_with(WatchfulPool::kScribble)) {
    return "view_outlives_latch";
  }
  const bool has_other_size = found.size() != expected.size() && found.starts_with(expected[0]);
  return has_other_size ? "payload_as_c_string" : "wrong_payload";
}

/// Follows one scan, entry by entry.
class ScanJudge {
 public:
  ScanJudge(TreeBench* bench, const Operation& operation, const std::set<std::string>& unsettled)
      : bench_(*bench),
        operation_(operation),
        is_forward_(operation.kind == kScanForward),
        bound_(bench->keys.Key(operation.a)),
        unsettled_(unsettled) {
    for (const auto& entry : bench_.model) {
      if (IsInRange(entry.first) && !unsettled_.contains(entry.first)) {
        due_.emplace_back(entry);
      }
    }
    if (is_forward_) {
      std::ranges::reverse(due_);
    }
  }

  const std::string& GetBound() const { return bound_; }

  bool Visit(TreeEntry entry) {
    const Scheduler::Scope ours(nullptr);
    const std::string key(entry.key);
    if (IsStopped()) {
      Fail("scan_does_not_stop", "the scan goes on after the visitor has returned false");
    }
    CheckPlaceOf(key);
    if (!unsettled_.contains(key)) {
      if (entry.payload != due_.back().second) {
        Fail(HintForPayload(entry.payload, due_.back().second),
             fmt::format("the scan gives {} the payload {}", Name(key),
                         KeySpace::Spell(entry.payload)));
      }
      due_.pop_back();
    }
    visited_.push_back(key);
    if (bench_.IsAlone()) {
      leaves_.insert(bench_.before.LeafOf(key));
    }
    CheckRequests();
    return !IsStopped();
  }

  void Finish() {
    if (!IsStopped() && !due_.empty()) {
      const std::string& key = due_.back().first;
      Fail(HintForEarlyEnd(key), fmt::format("the scan ends before the key {}", Name(key)), key);
    }
    CheckRequests();
  }

  std::string Result() const {
    const auto name = [&](const std::string& key) { return Name(key); };
    return visited_.empty() ? "nothing" : Abbreviate(Join(visited_, name, " "), 50);
  }

 private:
  bool IsStopped() const { return operation_.b > 0 && std::ssize(visited_) == operation_.b; }
  bool IsInRange(const std::string& key) const {
    return operation_.kind == kScanAllBackward || (key >= bound_) == is_forward_;
  }
  bool Precedes(const std::string& a, const std::string& b) const {
    return is_forward_ ? a < b : b < a;
  }
  std::string Name(const std::string& key) const { return bench_.keys.Name(key); }
  bool IsInLastLeaf(const std::string& key) const {
    return !visited_.empty() && bench_.before.LeafOf(key) == bench_.before.LeafOf(visited_.back());
  }

  void CheckPlaceOf(const std::string& key) {
    if (!bench_.model.contains(key) && !unsettled_.contains(key)) {
      Fail(
          key.starts_with(WatchfulPool::kScribble) ? "view_outlives_latch" : "scan_visits_no_entry",
          fmt::format("the scan visits {}, which is no key of the tree", Name(key)));
    }
    if (!visited_.empty() && !Precedes(visited_.back(), key)) {
      Fail(std::ranges::count(visited_, key) > 0 ? "scan_repeats_entry" : "scan_out_of_order",
           fmt::format("the scan visits {} after {}", Name(key), Name(visited_.back())), key);
    }
    if (!IsInRange(key)) {
      Fail(bound_.empty()  ? "empty_limit"
           : key == bound_ ? "limit_included"
                           : "scan_starts_too_early",
           fmt::format("the scan visits {}, which is outside its range", Name(key)), key);
    }
    if (!due_.empty() && Precedes(due_.back().first, key)) {
      const std::string& missed = due_.back().first;
      Fail(HintForSkip(missed, key),
           fmt::format("the scan visits {}, and has left out {}", Name(key), Name(missed)), missed);
    }
  }

  const char* HintForSkip(const std::string& missed, const std::string& key) const {
    const page_id_t leaf = bench_.before.LeafOf(missed);
    const std::vector<std::string>& keys = bench_.before.At(leaf)->keys;
    if (visited_.empty()) {
      if (is_forward_) {
        return missed == bound_ ? "first_excluded" : "scan_starts_too_late";
      }
      return keys.size() > 2 && key == keys.front() ? "scan_out_of_order" : "scan_starts_too_late";
    }
    return IsInLastLeaf(missed) ? "leaf_left_early" : "leaf_entered_wrongly";
  }

  const char* HintForEarlyEnd(const std::string& missed) const {
    if (!visited_.empty()) {
      return IsInLastLeaf(missed)
                 ? (visited_.size() == 1 && missed != LastOfLeaf(missed) ? "visitor_result_inverted"
                                                                         : "leaf_left_early")
                 : "scan_stays_in_leaf";
    }
    if (operation_.kind == kScanAllBackward) {
      return "no_limit_mishandled";
    }
    if (bench_.before.LeafOf(missed) != bench_.before.LeafOf(bound_)) {
      return "first_leaf_has_nothing";
    }
    return missed == bound_ ? "first_excluded" : "leaf_left_early";
  }

  const std::string& LastOfLeaf(const std::string& key) const {
    const std::vector<std::string>& keys = bench_.before.At(bench_.before.LeafOf(key))->keys;
    return is_forward_ ? keys.back() : keys.front();
  }

  /// So far the scan has needed the leaves of its entries, and perhaps one at each end.
  void CheckRequests() {
    const size_t height = bench_.before.Height();
    const size_t most =
        2 * (leaves_.size() + 1) * (is_forward_ ? 1 : height) + (is_forward_ ? 2 * height : 0);
    const Errand& errand = bench_.Mine();
    if (bench_.IsAlone() && std::cmp_greater(errand.requests, most)) {
      const auto is_idle_leaf = [&](page_id_t id) {
        return bench_.before.At(id)->IsLeaf() && !leaves_.contains(id);
      };
      Fail(std::ranges::count_if(errand.touched, is_idle_leaf) > 2 ? "scan_reads_other_leaves"
                                                                   : "scan_descends_again",
           fmt::format(
               "the scan has asked for a page {} times, and may ask {} times for these entries",
               errand.requests, most));
    }
  }

  [[noreturn]] void Fail(const char* hint_id, std::string summary,
                         const std::optional<std::string>& key = std::nullopt) {
    Fault fault{bench_.IsAlone() ? hint_id : "scan_trusts_old_shape", std::move(summary)};
    if (key && bench_.IsAlone()) {
      fault.node = bench_.before.LeafOf(*key);
      fault.mark = "has " + Name(*key);
    }
    bench_.Fail(fault, fmt::format("So far it has visited: {}\n", Result()));
  }

  TreeBench& bench_;
  const Operation operation_;
  const bool is_forward_;
  const std::string bound_;
  const std::set<std::string>& unsettled_;
  /// The entries that it must still visit. The next is the last.
  std::vector<std::pair<std::string, std::string>> due_;
  std::vector<std::string> visited_;
  std::set<page_id_t> leaves_;
};

}  // namespace

std::string Find(TreeBench* bench, const Operation& operation) {
  const std::string key = bench->keys.Key(operation.a);
  std::optional<std::string> found;
  if (!bench->Call([&] { found = bench->tree.Find(key); })) {
    return kRefused;
  }
  if (!bench->IsAlone()) {
    // The serial order decides whether the key was there. Its payload ends with its number.
    if (found && !found->ends_with(KeySpace::Payload(operation.a, 0).substr(1))) {
      bench->Fail({"decided_without_latch", "Find returns the payload of another key"});
    }
    return found ? "found" : "not found";
  }
  const auto expected = bench->model.find(key);
  const std::string call = fmt::format("Find({})", operation.a);
  const page_id_t leaf = bench->before.LeafOf(key);
  if (expected == bench->model.end()) {
    if (found) {
      bench->Fail({"absent_key_found", call + " returns a payload, but the tree has no such key",
                   leaf, "it would be here"});
    }
  } else if (!found) {
    bench->Fail({HintForMissedKey(bench, key), call + " returns nothing, but the tree has the key",
                 leaf, "it is here"});
  } else if (*found != expected->second) {
    bench->Fail({HintForPayload(*found, expected->second),
                 fmt::format("{} returns {}, and not {}", call, KeySpace::Spell(*found),
                             KeySpace::Spell(expected->second)),
                 leaf, "it is here"});
  }
  bench->CheckPagesTouched(2 * bench->before.Height());
  return found ? "found" : "not found";
}

std::string Scan(TreeBench* bench, const Operation& operation,
                 const std::set<std::string>& unsettled) {
  ScanJudge judge(bench, operation, unsettled);
  const auto visit = [&](TreeEntry entry) { return judge.Visit(entry); };
  const bool has_returned = bench->Call([&] {
    if (operation.kind == kScanForward) {
      bench->tree.ScanForward(judge.GetBound(), visit);
    } else if (operation.kind == kScanBackward) {
      bench->tree.ScanBackward(judge.GetBound(), visit);
    } else {
      bench->tree.ScanBackward(std::nullopt, visit);
    }
  });
  if (!has_returned) {
    return kRefused;
  }
  judge.Finish();
  return judge.Result();
}

}  // namespace tuff::grading::trees
