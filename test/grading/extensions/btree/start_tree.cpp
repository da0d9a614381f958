#include "grading/extensions/btree/start_tree.h"

#include <algorithm>
#include <deque>

#include "grading/extensions/btree/tree_operations.h"

namespace tuff::grading::trees {
namespace {

int CutOf(const Operation& given) { return given.b % kStaleCut; }

std::string SeparatorBefore(const Operations& given, size_t i, const KeySpace& keys) {
  const bool is_stale = given[i].b >= kStaleCut && given[i].a - 1 > given[i - 1].a;
  return keys.Separator(given[i - 1].a, given[i].a - (is_stale ? 1 : 0));
}

bool IsLegal(const NodeShape& node, bool is_root, const KeySpace& keys) {
  size_t bytes = 0;
  for (const std::string& key : node.keys) {
    bytes += key.size();
  }
  return keys.Fit(node.keys.size(), bytes, node.IsLeaf()) &&
         (is_root || node.keys.size() >= keys.Fewest(node.IsLeaf()));
}

/// The positions of those `items` at which a node of this level begins, other than the first node.
/// An item is a key if the level is 0, and otherwise the first key below a child.
std::vector<size_t> ChooseCuts(const std::vector<size_t>& sizes, bool is_leaf, const KeySpace& keys,
                               Fullness fullness, Choices& choices) {
  const size_t keyless = is_leaf ? 0 : 1;  // An inner node has no key for its first child.
  const size_t least = keys.Fewest(is_leaf) + keyless;
  std::vector<size_t> cuts;
  for (size_t first = 0;;) {
    size_t most = keyless;
    for (size_t bytes = 0; first + most < sizes.size(); ++most) {
      bytes += sizes[first + most];
      if (!keys.Fit(most + 1 - keyless, bytes, is_leaf)) {
        break;
      }
    }
    most = keys.HasLongKeys() ? std::min<size_t>(most, 7) : most;
    const auto mixed = choices.From<size_t>({least, most, least + choices.Below(most + 1) / 2});
    const size_t wanted = fullness == Fullness::kMixed   ? std::min(mixed, most)
                          : fullness == Fullness::kLeast ? least
                                                         : most;
    const size_t left = sizes.size() - first;
    if (wanted >= left || left < 2 * least) {
      return cuts;
    }
    first += std::min(wanted, left - least);
    cuts.push_back(first);
  }
}

}  // namespace

std::optional<TreeShape> ShapeFrom(const Operations& operations, const KeySpace& keys) {
  Operations given;
  std::ranges::copy_if(operations, std::back_inserter(given),
                       [](const Operation& operation) { return operation.kind == kGiven; });
  int top_level = 0;
  for (size_t i = 1; i < given.size(); ++i) {
    if (given[i].a <= given[i - 1].a) {
      return std::nullopt;
    }
    top_level = std::max(top_level, CutOf(given[i]));
  }

  struct Span {
    int level;
    size_t first;
    size_t end;
  };
  // The nodes are numbered in the order of this queue, level by level.
  std::deque<Span> spans = {{top_level, 0, given.size()}};
  TreeShape shape;
  for (page_id_t id = kRoot; id <= spans.size(); ++id) {
    const auto [level, first, end] = spans[id - kRoot];
    NodeShape node{static_cast<size_t>(level)};
    for (size_t i = first; i < end; ++i) {
      if (level == 0) {
        node.keys.push_back(keys.Key(given[i].a));
        node.payloads.push_back(KeySpace::Payload(given[i].a, KeySpace::kFirstVersion));
      } else if (i == first || CutOf(given[i]) == level) {
        if (i != first) {
          node.keys.push_back(SeparatorBefore(given, i, keys));
          spans.back().end = i;
        }
        spans.push_back({level - 1, i, end});
        node.children.push_back(static_cast<page_id_t>(spans.size()));
      }
    }
    node.next = level == 0 && end < given.size() ? id + 1 : kNoPage;
    if (!IsLegal(node, id == kRoot, keys)) {
      return std::nullopt;
    }
    shape.Set(id, std::make_shared<NodeShape>(std::move(node)));
  }
  return shape;
}

Operations GivenAtRandom(const std::vector<int>& numbers, const KeySpace& keys, Fullness fullness,
                         Choices& choices) {
  Operations given;
  std::vector<size_t> items;  // Positions in `given`.
  for (const int number : numbers) {
    items.push_back(given.size());
    given.push_back(
        {kGiven, number, fullness == Fullness::kMixed && choices.OneIn(3) ? kStaleCut : 0});
  }
  for (bool is_leaf = true; items.size() > 1; is_leaf = false) {
    std::vector<size_t> sizes;
    sizes.reserve(items.size());
    for (const size_t i : items) {
      sizes.push_back(
          (is_leaf || i == 0 ? keys.Key(given[i].a) : SeparatorBefore(given, i, keys)).size());
    }
    std::vector<size_t> firsts = {0};
    for (const size_t cut : ChooseCuts(sizes, is_leaf, keys, fullness, choices)) {
      ++given[items[cut]].b;
      firsts.push_back(items[cut]);
    }
    items = std::move(firsts);
  }
  return given;
}

void Plant(const TreeShape& shape, NodeStore* nodes, WritePageGuard* root) {
  std::map<page_id_t, WritePageGuard> pages;
  for (page_id_t id = kRoot + 1; id < shape.End(); ++id) {
    pages.emplace(id, nodes->Allocate(0));
  }
  const auto real = [&](page_id_t id) { return id == kNoPage ? id : pages.at(id).GetPageId(); };
  for (page_id_t id = kRoot; id < shape.End(); ++id) {
    const NodeShape& wanted = *shape.At(id);
    TreeNodeWriter node((id == kRoot ? *root : pages.at(id)).MutableData());
    node.Reset(wanted.level);
    if (wanted.IsLeaf()) {
      node.SetNextLeaf(real(wanted.next));
    } else {
      node.SetFirstChild(real(wanted.children[0]));
    }
    for (size_t i = 0; i < wanted.keys.size(); ++i) {
      if (wanted.IsLeaf()) {
        node.InsertEntry(i, wanted.keys[i], wanted.payloads[i]);
      } else {
        node.InsertSeparator(i, wanted.keys[i], real(wanted.children[i + 1]));
      }
    }
  }
}

}  // namespace tuff::grading::trees
