#include <algorithm>

#include "common/format.h"
#include "grading/extensions/btree/start_tree.h"
#include "grading/extensions/btree/tree_bench.h"
#include "grading/extensions/btree/trees.h"

namespace tuff::grading::trees {
namespace {

/// The supplied classes refuse to be misused, and their words tell how they were.
struct Misuse {
  std::string_view in_message;
  const char* hint_id;
  /// In place of the message, if that only quotes an assertion.
  const char* summary = nullptr;
};

constexpr const char* kStaleView = "a node is read through a view whose latch is gone";
constexpr std::array kMisuses = {
    Misuse{"there is no page 589505315", "view_outlives_latch", kStaleView},  // That is scribble.
    Misuse{"with 8995 key(s)", "view_outlives_latch", kStaleView},
    Misuse{"there is no page 0", "page_zero"},
    Misuse{"is of kind 1 where", "freed_node_used", "a node is latched after it was freed"},
    Misuse{"has room for the key", "no_room_in_node", "a key is added to a node that is full"},
    Misuse{"has room for the separator", "no_room_for_separator",
           "a separator is replaced by one that does not fit"},
    Misuse{"above the top of its path", "above_the_top", "Up is called at the top of the path"},
    Misuse{"has no key at position", "no_such_position"},
    Misuse{"from 0 to KeyCount()", "no_such_position", "a key is inserted past the end of a node"},
    Misuse{"leaf has no children", "leaf_as_inner_node"},
    Misuse{"has no payloads and no next leaf", "inner_node_as_leaf"},
    Misuse{"between nodes of one level", "wrong_level",
           "keys are moved to a node of another level"},
    Misuse{"after kNoRoomForSeparator", "no_room_claimed_wrongly",
           "the erase returns kNoRoomForSeparator, but the path stands at no node that lacks room"},
};

class TreeSubject final : public Subject {
 public:
  TreeSubject(const std::vector<int>& sizes, Crabbing crabbing, Run* run)
      : run_(run), crabbing_(crabbing), keys_(sizes[1] == 0 ? sizes[0] : 0) {}

  void Prepare(const Script& script) override {
    start_ = ShapeFrom(script.before, keys_);
    has_threads_ = !script.threads.empty();
    for (const Operations& operations : script.threads) {
      for (const Operation& operation : operations) {
        if (operation.kind == kInsert || operation.kind == kErase) {
          unsettled_.insert(keys_.Key(operation.a));
        }
      }
    }
  }

  std::string Setting() const override {
    if (keys_.HasLongKeys()) {
      return "A tree without a max_keys. A key has up to 2,031 bytes, and a page holds four such.\n"
             "Below a node is the size of its keys. A _ ends a short separator, and counts as 0.";
    }
    return fmt::format("A tree with max_keys = {}. A leaf needs {}, and an inner node {}.",
                       keys_.GetOptions().max_keys, keys_.Fewest(true), keys_.Fewest(false));
  }

  std::string Describe(const Operation& operation) const override {
    // In the order of Kind.
    constexpr std::array kSentences = {
        "Find({0})",
        "ScanForward({0}){2}",
        "ScanBackward({0}){2}",
        "ScanBackward(nullopt){2}",
        "Insert({0})",
        "Erase({0})",
        "BulkLoad of {0} entries",
        "The test gives the tree another shape",
        "Split at level {1}, on the path to {0}",
        "LatchPath({0}, kInsert)",
        "LatchPath({0}, kErase)",
        "LatchPath({0}, kUpdate)",
        "BulkLoad of {0} entries, the last key again, and one more",
        "BulkLoad of {0} entries, a smaller key, and one more",
        "BulkLoad of {0} entries, a key that is too long, and one more",
        "BulkLoad of {0} entries, a payload that is too short, and one more",
        "BulkLoad of {0} entries, and then the source throws",
        "The pool will grant the next call {0} request(s), and refuse one",
        "The pool has only five frames from here on",
        ""};
    const std::string stop = operation.b == 0 ? "" : fmt::format(", stopped after {}", operation.b);
    return fmt::format(fmt::runtime(kSentences[operation.kind]), operation.a, operation.b, stop);
  }

  std::vector<Panel> DrawStart() const override {
    if (!start_ || start_->At(kRoot)->keys.empty()) {
      return {};
    }
    return {DrawShape("It starts as", *start_, keys_)};
  }

  std::vector<Panel> Draw() override {
    return bench_ ? bench_->Draw(has_failed_) : std::vector<Panel>();
  }

  std::string NameOf(const void* object) override {
    if (!bench_) {
      return "";
    }
    if (const page_id_t id = bench_->pool.PageOfLatch(object); id != kNoPage) {
      return NameOfNode(id);
    }
    const bool is_in_allocator = object >= &bench_->allocator && object < &bench_->allocator + 1;
    return is_in_allocator ? "the allocator's mutex" : "";
  }

  void Start() override {
    if (start_) {
      bench_.emplace(run_, keys_, *start_);
    }
  }

  std::string Perform(const Operation& operation) override {
    if (!bench_ || operation.kind == kGiven) {
      return kSkipped;
    }
    if (operation.kind == kFailRequest) {
      bench_->requests_until_refusal = operation.a;
      return "";
    }
    if (operation.kind == kAllowFewFrames) {
      bench_->has_few_frames = true;
      return "";
    }
    bench_->Begin(operation);
    std::string result = Apply(operation);
    bench_->End();
    return result;
  }

  void Finish() override { bench_.reset(); }

  void OnLockChange(const void* lock, SyncAction action) override {
    bench_->OnLockChange(lock, action);
  }
  void OnAccess(const void* address) override { bench_->OnAccess(address); }
  bool IgnoresAtomics() const override { return true; }

  void Diagnose(Finding* finding) override {
    has_failed_ = true;
    const auto* const misuse = std::ranges::find_if(kMisuses, [&](const auto& each) {
      return finding->summary.find(each.in_message) != std::string::npos;
    });
    const std::string& hint_id = finding->diagnosis.hint_id;
    if (hint_id == "waits_for_itself") {
      finding->diagnosis = {"node_latched_twice"};
    } else if (hint_id == "livelock" || hint_id == "endless_operation") {
      finding->diagnosis = {"tree_call_never_ends"};
    } else if (hint_id == "no_serial_order" || (misuse != kMisuses.end() && !bench_->IsAlone())) {
      finding->diagnosis = {"decided_without_latch"};
    } else if (misuse != kMisuses.end()) {
      finding->diagnosis = {HintFor(*misuse)};
    }
    if (misuse != kMisuses.end() && misuse->summary != nullptr) {
      finding->summary = misuse->summary;
    }
  }

  /// The state is the numbers of the keys in the tree.
  ModelState FirstState() const override {
    ModelState numbers;
    for (const auto& [key, payload] : (start_ && has_threads_) ? start_->GetEntries() : Entries()) {
      numbers.push_back(std::stoi(payload.substr(2)));
    }
    return numbers;
  }

  bool Accepts(ModelState* numbers, const Operation& operation,
               const std::string& result) const override {
    const bool is_of_one_key =
        operation.kind == kFind || operation.kind == kInsert || operation.kind == kErase;
    if (!has_threads_ || !is_of_one_key || result == kSkipped || result == kRefused) {
      return true;
    }
    const auto place = std::ranges::lower_bound(*numbers, operation.a);
    const bool is_there = place != numbers->end() && *place == operation.a;
    if (operation.kind == kFind) {
      return is_there == (result == "found");
    }
    if (operation.kind == kInsert && !is_there) {
      numbers->insert(place, operation.a);
    } else if (operation.kind == kErase && is_there) {
      numbers->erase(place);
    }
    return result == Said(is_there == (operation.kind == kErase));
  }

 private:
  const char* HintFor(const Misuse& misuse) {
    if (std::string_view(misuse.hint_id) != "no_room_in_node") {
      return misuse.hint_id;
    }
    const int kind = bench_->Mine().operation.kind;
    if (kind == kErase) {
      return "merge_does_not_fit";
    }
    const bool splits = kind == kInsert || kind == kSplit;
    return splits && keys_.HasLongKeys() ? "no_room_for_long_key" : misuse.hint_id;
  }

  std::string Apply(const Operation& operation) {
    TreeBench* bench = &*bench_;
    // The test's own paths, and its other shapes, count on being the only writer.
    const bool may_write = bench->IsAlone() || crabbing_ != Crabbing::kNotCalled;
    switch (operation.kind) {
      case kFind:
        return trees::Find(bench, operation);
      case kScanForward:
      case kScanBackward:
      case kScanAllBackward:
        return Scan(bench, operation, bench->IsAlone() ? std::set<std::string>() : unsettled_);
      case kInsert:
      case kErase:
        return may_write ? InsertOrErase(bench, operation, crabbing_) : kSkipped;
      case kRegroup:
        return crabbing_ == Crabbing::kNotCalled ? trees::Regroup(bench, operation) : kSkipped;
      case kSplit:
        return trees::Split(bench, operation);
      case kLatchToInsert:
      case kLatchToErase:
      case kLatchToUpdate:
        return LatchPath(bench, operation, crabbing_);
      default:
        return bench->IsAlone() || crabbing_ == Crabbing::kNotCalled ? trees::Load(bench, operation)
                                                                     : kSkipped;
    }
  }

  Run* run_;
  Crabbing crabbing_;
  KeySpace keys_;
  /// Empty if shrinking has left no legal tree. Every operation is then skipped.
  std::optional<TreeShape> start_;
  bool has_threads_ = false;
  std::set<std::string> unsettled_;
  std::optional<TreeBench> bench_;
  bool has_failed_ = false;
};

template <Crabbing kCrabbing>
const Component& TreeThat() {
  static const Component kTree = {
      {{3, kMostKeysInNode}, {0, 1}}, kKinds, kSplit, [](const std::vector<int>& sizes, Run* run) {
        return std::make_unique<TreeSubject>(sizes, kCrabbing, run);
      }};
  return kTree;
}

}  // namespace

const Component& Tree() { return TreeThat<Crabbing::kNotCalled>(); }
const Component& SharedTree() { return TreeThat<Crabbing::kSafe>(); }
const Component& CrabbingTree() { return TreeThat<Crabbing::kLetsGo>(); }
const Component& OptimisticTree() { return TreeThat<Crabbing::kOptimistic>(); }

}  // namespace tuff::grading::trees
