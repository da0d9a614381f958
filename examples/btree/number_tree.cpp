#include "examples/btree/number_tree.h"

#include <set>

#include "common/error.h"
#include "common/tree_text.h"
#include "index/tree_check.h"

namespace tuff::examples {
namespace {

constexpr size_t kFramesUnderTree = 256;
constexpr std::string_view kPayload = "p";

std::string_view WithoutZeros(std::string_view key) {
  return key.substr(std::min(key.find_first_not_of('0'), key.size() - (key.empty() ? 0 : 1)));
}

/// A page that is met twice, as in a broken tree, is drawn only once.
void Collect(const NodeStore& nodes, page_id_t id, int parent, std::set<page_id_t>* met,
             std::vector<TextNode>* drawn) {
  if (!met->insert(id).second) {
    return;
  }
  const ReadPageGuard page = nodes.Read(id);
  const TreeNode node(page.Data());
  std::string text;
  for (size_t i = 0; i < node.KeyCount(); ++i) {
    text += fmt::format("{}{}", i == 0 ? "" : " ", WithoutZeros(node.KeyAt(i)));
  }
  const bool has_next = node.IsLeaf() && node.NextLeaf() != kNoPage;
  drawn->push_back(
      {fmt::format("#{}[{}]{}", id, text, has_next ? fmt::format("->#{}", node.NextLeaf()) : ""),
       {},
       parent});
  const int own = static_cast<int>(drawn->size()) - 1;
  for (size_t i = 0; !node.IsLeaf() && i <= node.KeyCount(); ++i) {
    Collect(nodes, node.ChildAt(i), own, met, drawn);
  }
}

}  // namespace

NumberTree::NumberTree(size_t max_keys)
    : store_(PageStore::CreateTemporary(FileSystem::Real())),
      pool_(MakeBufferPool(store_.get(), kFramesUnderTree, MakeClockReplacer(kFramesUnderTree))),
      allocator_(pool_.get()),
      tree_(&allocator_, BPlusTree::Create(&allocator_, {kPayload.size(), max_keys})) {}

bool NumberTree::Insert(int number) {
  const std::string key = KeyOf(number);
  TreePath path = Latch(key, BPlusTree::Intent::kInsert);
  return tree_.Insert(&path, kPayload);
}

bool NumberTree::Erase(int number) {
  const std::string key = KeyOf(number);
  auto result = BPlusTree::EraseResult::kNoRoomForSeparator;
  while (result == BPlusTree::EraseResult::kNoRoomForSeparator) {
    TreePath path = Latch(key, BPlusTree::Intent::kErase);
    result = tree_.Erase(&path);
  }
  return result == BPlusTree::EraseResult::kErased;
}

bool NumberTree::Load(int count) {
  std::string key;
  int number = 0;
  return tree_.BulkLoad([&] {
    key = KeyOf(++number);
    return number <= count ? std::optional(TreeEntry{key, kPayload}) : std::nullopt;
  });
}

std::vector<int> NumberTree::Scan(int bound, bool is_forward) const {
  std::vector<int> numbers;
  const auto note = [&](TreeEntry entry) {
    numbers.push_back(std::stoi(std::string(entry.key)));
    return true;
  };
  if (is_forward) {
    tree_.ScanForward(KeyOf(bound), note);
  } else {
    tree_.ScanBackward(KeyOf(bound), note);
  }
  return numbers;
}

void NumberTree::Check() const {
  if (const std::optional<TreeFault> fault = FindTreeFault(tree_.GetNodes())) {
    throw Error(ErrorCode::kCorruption, "{}", fault->description);
  }
}

void NumberTree::Draw() const {
  std::set<page_id_t> met;
  std::vector<TextNode> drawn;
  Collect(tree_.GetNodes(), tree_.GetNodes().GetRootId(), -1, &met, &drawn);
  fmt::print("{}", DrawTextTree(drawn, "    "));
  Check();
}

std::string NumberTree::KeyOf(int number) { return fmt::format("{:06}", number); }

TreePath NumberTree::Latch(std::string_view key, BPlusTree::Intent intent) {
  try {
    return tree_.LatchPath(key, intent);
  } catch (const NotImplemented&) {
    TreePath whole(pool_.get(), key,
                   pool_->Write(tree_.GetNodes().GetRootId(), PageKind::kTreeNode));
    for (size_t left = whole.Node().Level(); left > 0; --left) {
      whole.Down();
    }
    return whole;
  }
}

}  // namespace tuff::examples
