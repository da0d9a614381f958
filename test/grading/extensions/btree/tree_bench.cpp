#include "grading/extensions/btree/tree_bench.h"

#include <algorithm>
#include <span>

#include "common/error.h"
#include "common/text.h"
#include "grading/extensions/btree/start_tree.h"

namespace tuff::grading::trees {
namespace {

constexpr std::string_view kRefusal = "the test's pool refuses this request";

bool IsRead(int kind) { return kind <= kScanAllBackward; }

Kind KindOfChange(int kind) {
  if (kind == kLoad || (kind >= kLoadRepeatedKey && kind <= kLoadFromFailingSource)) {
    return kLoad;
  }
  return kind == kErase ? kErase : kInsert;
}

std::string NamesOf(const std::vector<Latching>& latches) {
  constexpr size_t kMostNames = 24;
  const size_t first = latches.size() - std::min(latches.size(), kMostNames);
  const auto name = [](const Latching& latch) {
    return NameOfNode(latch.id) + (latch.is_exclusive ? "" : " (shared)");
  };
  return latches.empty()
             ? "none"
             : (first > 0 ? "..., " : "") + Join(std::span(latches).subspan(first), name);
}

}  // namespace

TreeBench::TreeBench(Run* run, const KeySpace& keys, const TreeShape& start)
    : run(run),
      keys(keys),
      allocator(&pool),
      tree(&allocator, BPlusTree::Create(&allocator, keys.GetOptions())),
      nodes(&allocator, kRoot),
      model(start.GetEntries()),
      before(start) {
  WritePageGuard root = nodes.Write(kRoot);
  Plant(start, &nodes, &root);
  root.Release();
  pool.StartWatching([this](page_id_t id) {
    OnRequest(id);
    return IsAlone();
  });
}

void TreeBench::Begin(const Operation& operation) {
  Mine() = {operation};
  ++calls_under_way_;
}

void TreeBench::End() {
  if (!Mine().held.empty()) {
    const page_id_t id = Mine().held.front().id;
    Fail({"latch_kept", NameOfNode(id) + " is still latched after the call", id, "still latched"});
  }
  if (--calls_under_way_ == 0 && !(IsAlone() && IsRead(Mine().operation.kind))) {
    CheckTree();
    before = Shape();
  }
  requests_until_refusal.reset();
}

bool TreeBench::Call(FunctionRef<void()> call) {
  Mine().is_judged = true;
  bool has_returned = true;
  try {
    run->Watch(call);
  } catch (const Error& error) {
    if (error.what() != kRefusal) {
      throw;
    }
    has_returned = false;
  }
  Mine().is_judged = false;
  return has_returned;
}

void TreeBench::CheckTree() {
  Refresh();
  const Operation& operation = Mine().operation;
  const Change change{KindOfChange(operation.kind), keys.Key(operation.a), before, Shape(), model};
  if (std::optional<Fault> fault = FindShapeFault(change, keys)) {
    const bool is_leak = fault->hint_id.ends_with("_not_freed");
    if (pool.HasScribbledPage()) {
      fault->hint_id = "view_outlives_latch";
    } else if (Mine().was_refused) {
      const char* for_leak =
          change.kind == kLoad ? "failed_load_loses_pages" : "failure_loses_page";
      fault->hint_id = is_leak ? for_leak : "changed_before_failure";
    } else if (!IsAlone()) {
      fault->hint_id = "decided_without_latch";
    }
    Fail(*fault);
  }
}

void TreeBench::Fail(const Fault& fault, std::string evidence) {
  fault_ = fault;
  run->Fail(fault.hint_id, fault.summary, std::move(evidence));
}

void TreeBench::CheckPagesTouched(size_t most) {
  if (IsAlone() && Mine().touched.size() > most) {
    Fail({"too_many_pages",
          fmt::format("the call uses {} in a tree of height {}, and may use {}",
                      Counted(Mine().touched.size(), "page"), before.Height(), most)},
         fmt::format("It has latched: {}\n", NamesOf(Mine().taken)));
  }
}

void TreeBench::OnLockChange(const void* lock, SyncAction action) {
  const page_id_t id = pool.PageOfLatch(lock);
  if (id == kNoPage) {
    return;
  }
  const auto holds_it = [&](const Errand& errand) {
    return std::ranges::find(errand.held, id, &Latching::id) != errand.held.end();
  };
  Refresh();
  if (action == SyncAction::kLock || action == SyncAction::kLockShared) {
    if (std::ranges::none_of(errands_, holds_it)) {
      pool.OnFirstLatch(id);
    }
    OnLatch({id, action == SyncAction::kLock});
    return;
  }
  Mine().held.erase(std::ranges::find(Mine().held, id, &Latching::id));
  if (std::ranges::none_of(errands_, holds_it)) {
    pool.OnLastUnlatch(id);
  }
}

void TreeBench::OnLatch(Latching latch) {
  Errand& errand = Mine();
  std::optional<Fault> fault;
  if (errand.is_judged) {
    const bool had_it = std::ranges::any_of(errand.taken, [&](const Latching& earlier) {
      return earlier.id == latch.id && earlier.is_exclusive;
    });
    fault = FindLatchFault(Shape(), errand.held, latch.id, had_it);
  }
  if (errand.is_judged && !fault && IsRead(errand.operation.kind)) {
    if (latch.is_exclusive) {
      fault = {"reader_latches_exclusively", "a call that only reads takes an exclusive latch",
               latch.id, "latched exclusively"};
    } else if (errand.held.size() >= kMostLatchesOfReader) {
      fault = {
          "reader_keeps_latches",
          fmt::format("a call that only reads holds more than {} latches", kMostLatchesOfReader),
          latch.id, "one too many"};
    }
  }
  errand.taken.push_back(latch);
  errand.held.push_back(latch);
  if (fault) {
    Fail(*fault, fmt::format("The call has latched, in this order: {}\nIt now holds: {}\n",
                             NamesOf(errand.taken), NamesOf(errand.held)));
  }
}

void TreeBench::OnAccess(const void* address) {
  const page_id_t id = WatchfulPool::PageOfBytes(address);
  if (id == kNoPage) {
    return;
  }
  if (std::ranges::find(Mine().held, id, &Latching::id) == Mine().held.end()) {
    Fail({"view_outlives_latch", NameOfNode(id) + " is used without its latch", id, "not latched"});
  }
  if (!pool.IsInPresentFrame(address)) {
    Fail({"view_outlives_latch",
          NameOfNode(id) + " is used through a view from before it was let go and latched again",
          id, "in another frame now"});
  }
}

void TreeBench::OnRequest(page_id_t id) {
  Errand& errand = Mine();
  if (id >= WatchfulPool::kMostPages) {
    Fail({"endless_allocation", fmt::format("the tree has grown to {} pages", id)});
  }
  if (!errand.is_judged) {
    return;
  }
  if (requests_until_refusal == errand.requests++) {
    errand.was_refused = true;
    run->Tell([] { return "the pool throws kPoolExhausted"; });
    throw Error(ErrorCode::kPoolExhausted, "{}", kRefusal);
  }
  errand.touched.insert(id);
  if (has_few_frames && !pool.IsPinned(id) && pool.CountPinnedPages() >= kFewFrames) {
    Fail({"too_many_frames_held", fmt::format("the call needs more than {} frames", kFewFrames)},
         fmt::format("It holds: {}\n", NamesOf(errand.held)));
  }
}

void TreeBench::Refresh() {
  for (const Latching& latch : Mine().held) {
    if (latch.is_exclusive) {
      pool.Refresh(latch.id);
    }
  }
}

std::vector<Panel> TreeBench::Draw(bool has_failed) {
  Refresh();
  Panel now = DrawShape("The tree", Shape(), keys);
  const Panel earlier = DrawShape("The tree before", before, keys);
  const bool has_changed = now.boxes != earlier.boxes || !now.note.empty();
  const std::vector<Place> places = Shape().Walk();
  for (size_t i = 0; i < places.size(); ++i) {
    const SyncObject& latch = run->LockAt(pool.LatchOf(places[i].id));
    for (int thread = 0; thread < run->ThreadCount(); ++thread) {
      if (Has(latch.Holders(), thread)) {
        const char* mode = latch.IsHeldExclusivelyBy(thread) ? "exclusive" : "shared";
        now.boxes[i].flags.push_back(thread == 0 ? mode
                                                 : fmt::format("thread {}: {}", thread, mode));
      }
    }
    now.boxes[i].pointer = fault_ && fault_->node == places[i].id ? fault_->mark : "";
  }
  if (has_failed && has_changed) {
    return {earlier, now};
  }
  return {now};
}

}  // namespace tuff::grading::trees
