#include "support/tree_rig.h"

#include <algorithm>

#include "concurrency/page_owners.h"
#include "index/tree_check.h"

namespace tuff {

void FlakyPageStore::ReadPage(page_id_t page_id, char* page) {
  const std::lock_guard lock(mutex_);
  CountCall();
  std::copy_n(pages_.at(page_id).data(), kPageSize, page);
}

void FlakyPageStore::WritePage(page_id_t page_id, const char* page) {
  const std::lock_guard lock(mutex_);
  CountCall();
  std::copy_n(page, kPageSize, pages_[page_id].data());
}

void FlakyPageStore::CountCall() {
  if (calls_left_ >= 0 && calls_left_-- == 0) {
    throw Error(ErrorCode::kIo, "a simulated fault");
  }
}

TreeRig::TreeRig(const TreeOptions& options, size_t frames)
    : pool(MakeBufferPool(&store, frames, MakeReplacer(ReplacementPolicy::kClock, frames))),
      allocator(pool.get()),
      tree(&allocator, BPlusTree::Create(&allocator, options)) {}

TreeModel TreeRig::Contents() const {
  TreeModel found;
  tree.ScanForward("", [&](TreeEntry entry) {
    found.emplace_hint(found.end(), entry.key, entry.payload);
    return true;
  });
  return found;
}

bool TreeRig::BulkLoad(const TreeModel& entries) {
  auto next = entries.begin();
  return tree.BulkLoad([&]() -> std::optional<TreeEntry> {
    if (next == entries.end()) {
      return std::nullopt;
    }
    const auto& [key, payload] = *next++;
    return TreeEntry{key, payload};
  });
}

size_t TreeRig::NodeCount() const {
  size_t count = 0;
  tree.GetNodes().ListPages([&](page_id_t) { ++count; });
  return count;
}

std::string TreeRig::Faults() const {
  if (const std::optional<TreeFault> fault = FindTreeFault(tree.GetNodes())) {
    return fault->description;
  }
  for (frame_id_t frame = 0; frame < pool->GetFrames().Size(); ++frame) {
    if (pool->GetFrames().At(frame)->PinCount() > 0) {
      return "a page is still pinned";
    }
  }
  PageOwners owners(pool->PageCount());
  const auto claim = [&](page_id_t page_id) { owners.Claim(page_id); };
  allocator.ListFreePages(claim);
  tree.GetNodes().ListPages(claim);
  if (!owners.ListUnclaimed().empty()) {
    return "a page is lost";
  }
  return static_cast<int64_t>(NodeCount()) == 1 + tree.GetNodes().NodesAdded()
             ? ""
             : "the count of nodes is wrong";
}

std::string TreeRig::Draw(page_id_t page_id) const {
  PageBytes copy;
  std::copy_n(tree.GetNodes().Read(page_id).Data(), kPageSize, copy.begin());
  const TreeNode node(copy.data());
  std::string text = node.IsLeaf() ? "" : Draw(node.ChildAt(0));
  for (size_t i = 0; i < node.KeyCount(); ++i) {
    text.append(text.empty() ? "" : " ").append(node.KeyAt(i));
    text.append(node.IsLeaf() ? "" : " " + Draw(node.ChildAt(i + 1)));
  }
  return fmt::format("[{}]", text);
}

}  // namespace tuff
