#include "index/node_store.h"

#include <utility>

#include "common/error.h"
#include "common/logger.h"

namespace tuff {

NodeStore::NodeStore(PageAllocator* allocator, page_id_t root_id)
    : allocator_(allocator),
      pool_(allocator->GetPool()),
      root_id_(root_id),
      options_(TreeNode(Read(root_id).Data()).GetOptions()),
      max_key_size_(options_.MaxKeySize()) {}

WritePageGuard NodeStore::Allocate(size_t level) {
  WritePageGuard page = allocator_->Allocate(PageKind::kTreeNode);
  TreeNodeWriter node(page.MutableData());
  node.Format(options_);
  node.Reset(level);
  nodes_added_.FetchAdd(1);
  return page;
}

std::vector<WritePageGuard> NodeStore::AllocateAll(const std::vector<size_t>& levels) {
  std::vector<WritePageGuard> pages;
  pages.reserve(levels.size());
  try {
    for (const size_t level : levels) {
      pages.push_back(Allocate(level));
    }
  } catch (const Error&) {
    for (WritePageGuard& page : pages) {
      Free(std::move(page));
    }
    throw;
  }
  return pages;
}

void NodeStore::Free(WritePageGuard page) {
  allocator_->Free(std::move(page));
  nodes_added_.FetchSub(1);
}

void NodeStore::Discard(const std::vector<page_id_t>& page_ids) {
  for (const page_id_t page_id : page_ids) {
    try {
      Free(Write(page_id));
    } catch (const Error& error) {
      LOG_DEBUG("page {} is lost: {}", page_id, error.what());
    }
  }
}

void NodeStore::ListPages(FunctionRef<void(page_id_t)> visit) const {
  visit(root_id_);
  for (std::vector<page_id_t> unread = {root_id_}; !unread.empty();) {
    const ReadPageGuard page = Read(unread.back());
    unread.pop_back();
    const TreeNode node(page.Data());
    for (size_t i = 0; !node.IsLeaf() && i <= node.KeyCount(); ++i) {
      visit(node.ChildAt(i));
      if (node.Level() > 1) {
        unread.push_back(node.ChildAt(i));
      }
    }
  }
}

void NodeStore::RequireFits(TreeEntry entry) const {
  if (entry.key.size() > max_key_size_) {
    throw Error(ErrorCode::kValueTooLong, "a key of {} bytes is over this B+tree's limit of {}",
                entry.key.size(), max_key_size_);
  }
  if (entry.payload.size() != options_.payload_size) {
    throw Error(ErrorCode::kInvalidArgument, "this B+tree's payloads have {} bytes, not {}",
                options_.payload_size, entry.payload.size());
  }
}

}  // namespace tuff
