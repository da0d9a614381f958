// The operations that work on a TreePath.

#include <algorithm>

#include "common/format.h"
#include "grading/extensions/btree/start_tree.h"
#include "grading/extensions/btree/tree_bench.h"

namespace tuff::grading::trees {
namespace {

using Intent = BPlusTree::Intent;

/// Whether a path may have this node as its top.
bool MayBeTop(page_id_t id, const std::string& key, Intent intent) {
  if (id == kRoot || intent == Intent::kUpdate) {
    return true;
  }
  const TreeNode peeked = WatchfulPool::Peek(id);
  if (peeked.IsLeaf()) {
    return intent == Intent::kErase ? peeked.CanSpareKey() : peeked.HasRoomFor(key);
  }
  return intent == Intent::kErase ? peeked.CanReplaceAnySeparator() && peeked.CanSpareKey()
                                  : peeked.HasRoomForAnyKey();
}

/// The position of the lowest of `ids` that may be the top.
size_t LowestTop(const std::vector<page_id_t>& ids, const std::string& key, Intent intent) {
  size_t position = ids.size() - 1;
  while (!MayBeTop(ids[position], key, intent)) {
    --position;
  }
  return position;
}

/// Latches the shortest path that the contract allows. It stands at the last of `ids`.
void TakePath(TreeBench* bench, const std::vector<page_id_t>& ids, size_t top,
              const std::string& key, std::optional<TreePath>* path) {
  bench->Prepare([&] {
    path->emplace(&bench->pool, key, bench->nodes.Write(ids[top]));
    while ((*path)->GetPageId() != ids.back()) {
      (*path)->Down();
    }
  });
}

void DropPath(TreeBench* bench, std::optional<TreePath>* path) {
  bench->Prepare([&] { path->reset(); });
}

void CheckStandsAt(TreeBench* bench, const TreePath& path, size_t level, const char* hint_id) {
  const std::vector<page_id_t> ids = bench->Shape().NodesOver(std::string(path.GetKey()));
  const page_id_t expected = ids[ids.size() - 1 - std::min(level, ids.size() - 1)];
  if (path.GetPageId() != expected) {
    bench->Fail({hint_id,
                 fmt::format("the path ends at {}, and should stand at {}",
                             NameOfNode(path.GetPageId()), NameOfNode(expected)),
                 expected, "should stand here"});
  }
}

/// Returns nothing if the pool has refused a request. The path is then left to the caller.
std::optional<bool> ChangeOnOwnPath(TreeBench* bench, const std::string& key,
                                    const std::optional<std::string>& payload,
                                    std::optional<TreePath>* path) {
  using Result = BPlusTree::EraseResult;
  constexpr int kMostAttempts = 20;
  for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
    const std::vector<page_id_t> ids = bench->Shape().NodesOver(key);
    TakePath(bench, ids, LowestTop(ids, key, payload ? Intent::kInsert : Intent::kErase), key,
             path);
    bool is_inserted = false;
    Result result = Result::kNotFound;
    if (!bench->Call([&] {
          if (payload) {
            is_inserted = bench->tree.Insert(&**path, *payload);
          } else {
            result = bench->tree.Erase(&**path);
          }
        })) {
      return std::nullopt;
    }
    if (result != Result::kNoRoomForSeparator) {
      return is_inserted || result == Result::kErased;
    }
    DropPath(bench, path);
    bench->CheckTree();
    bench->Mine().touched.clear();
  }
  bench->Fail({"erase_never_has_room", "the erase returns kNoRoomForSeparator again and again"});
}

void CheckReach(TreeBench* bench, const std::string& key, Intent intent, Crabbing crabbing) {
  const std::vector<page_id_t> ids = bench->Shape().NodesOver(key);
  const Errand& errand = bench->Mine();
  const auto top = static_cast<size_t>(
      std::ranges::find_first_of(ids, errand.held, {}, {}, &Latching::id) - ids.begin());
  const std::string name = NameOfNode(ids[top]);
  if (!MayBeTop(ids[top], key, intent)) {
    bench->Fail({intent == Intent::kInsert ? "top_may_split" : "top_may_be_refilled",
                 fmt::format("the path's top is {}, but the change may reach above it", name),
                 ids[top], "is not safe"});
  }
  if (const size_t lowest = LowestTop(ids, key, intent);
      crabbing >= Crabbing::kLetsGo && !bench->keys.HasLongKeys() && top + 1 < lowest) {
    bench->Fail(
        {"ancestors_kept",
         fmt::format("the path still holds {}, although {} is safe", name, NameOfNode(ids[lowest])),
         ids[top], "held needlessly"});
  }
}

}  // namespace

std::string InsertOrErase(TreeBench* bench, const Operation& operation, Crabbing crabbing) {
  const std::string key = bench->keys.Key(operation.a);
  const bool inserts = operation.kind == kInsert;
  const std::string payload = KeySpace::Payload(operation.a, 1 + operation.b % 25);
  std::optional<TreePath> path;
  std::optional<bool> result;
  if (crabbing != Crabbing::kNotCalled) {
    bench->Call(
        [&] { result = inserts ? bench->tree.Insert(key, payload) : bench->tree.Erase(key); });
  } else {
    result = ChangeOnOwnPath(bench, key, inserts ? std::optional(payload) : std::nullopt, &path);
  }
  if (!result) {
    DropPath(bench, &path);
    return kRefused;
  }

  // The call has let go of its latches since the last switch, so the calls return in their order.
  const bool expected = bench->model.contains(key) != inserts;
  if (bench->IsAlone() ? expected : *result) {
    if (inserts) {
      bench->model[key] = payload;
    } else {
      bench->model.erase(key);
    }
  }
  if (bench->IsAlone()) {
    bench->CheckTree();
    if (*result != expected) {
      bench->Fail({bench->Mine().was_refused ? "refusal_swallowed" : "wrong_return_value",
                   fmt::format("the call says that the key {} {} in the tree", operation.a,
                               *result == inserts ? "was not" : "was")});
    }
    if (inserts && path) {
      CheckStandsAt(bench, *path, 0, "path_left_elsewhere");
    }
    bench->CheckPagesTouched(4 * bench->before.Height());
  }
  DropPath(bench, &path);
  return Said(*result);
}

std::string Split(TreeBench* bench, const Operation& operation) {
  const std::string key = bench->keys.Key(operation.a);
  const auto level = static_cast<size_t>(operation.b);
  std::vector<page_id_t> ids = bench->Shape().NodesOver(key);
  ids.resize(ids.size() - std::min(level, ids.size()));
  if (ids.empty() || WatchfulPool::Peek(ids.back()).HasRoomForAnyKey()) {
    return kSkipped;
  }
  const size_t key_count = bench->Shape().At(ids.back())->keys.size();
  const std::vector<page_id_t> above(ids.begin(), ids.end() - (ids.size() > 1 ? 1 : 0));
  std::optional<TreePath> path;
  TakePath(bench, ids, LowestTop(above, key, Intent::kInsert), key, &path);
  const bool has_returned = bench->Call([&] { bench->tree.Split(&*path); });
  if (has_returned) {
    bench->CheckTree();
    CheckStandsAt(bench, *path, level, "path_left_elsewhere");
    if (bench->Shape().At(path->GetPageId())->keys.size() >= key_count) {
      bench->Fail({"node_not_split", "the node has as many keys as before", path->GetPageId(),
                   "not split"});
    }
  }
  DropPath(bench, &path);
  return has_returned ? "" : kRefused;
}

std::string LatchPath(TreeBench* bench, const Operation& operation, Crabbing crabbing) {
  const std::string key = bench->keys.Key(operation.a);
  const Intent intent = operation.kind == kLatchToInsert  ? Intent::kInsert
                        : operation.kind == kLatchToErase ? Intent::kErase
                                                          : Intent::kUpdate;
  const page_id_t leaf = bench->Shape().LeafOf(key);
  const bool needs_only_leaf = leaf != kRoot && MayBeTop(leaf, key, intent);
  std::optional<TreePath> path;
  if (!bench->Call([&] { path.emplace(bench->tree.LatchPath(key, intent)); })) {
    return kRefused;
  }
  bench->CheckTree();
  CheckStandsAt(bench, *path, 0, "path_at_wrong_node");
  CheckReach(bench, key, intent, crabbing);
  for (const Latching& latch : bench->Mine().taken) {
    if (crabbing == Crabbing::kOptimistic && needs_only_leaf && latch.is_exclusive &&
        latch.id != leaf) {
      bench->Fail({"not_optimistic",
                   fmt::format("{} was latched exclusively, although the leaf is safe",
                               NameOfNode(latch.id)),
                   latch.id, "was exclusive"});
    }
  }
  bench->CheckPagesTouched(4 * bench->before.Height());
  DropPath(bench, &path);
  return "";
}

std::string Regroup(TreeBench* bench, const Operation& operation) {
  std::vector<int> numbers;
  for (const auto& [key, payload] : bench->model) {
    numbers.push_back(std::stoi(payload.substr(2)));
  }
  Choices choices(Choices::Expand(operation.a));
  const auto fullness = static_cast<Fullness>(operation.a % 3);
  const std::optional<TreeShape> regrouped =
      ShapeFrom(GivenAtRandom(numbers, bench->keys, fullness, choices), bench->keys);
  if (!regrouped || regrouped->GetEntries() != bench->model) {
    return kSkipped;
  }
  bench->Prepare([&] {
    // Level by level, and from left to right, as the latch order allows.
    std::deque<WritePageGuard> pages;
    pages.push_back(bench->nodes.Write(kRoot));
    for (size_t i = 0; i < pages.size(); ++i) {
      for (const page_id_t child : NodeShape::Of(TreeNode(pages[i].Data())).children) {
        pages.push_back(bench->nodes.Write(child));
      }
    }
    for (; pages.size() > 1; pages.pop_back()) {
      bench->nodes.Free(std::move(pages.back()));
    }
    Plant(*regrouped, &bench->nodes, &pages.front());
  });
  return "";
}

}  // namespace tuff::grading::trees
