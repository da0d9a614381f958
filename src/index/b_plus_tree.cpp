// What is left of BPlusTree besides its algorithms, which b_plus_tree.h lists.

#include "index/b_plus_tree.h"

#include "common/error.h"

namespace tuff {

page_id_t BPlusTree::Create(PageAllocator* allocator, const TreeOptions& options) {
  if (options.payload_size < 1 || options.payload_size > 64) {
    throw Error(ErrorCode::kInvalidArgument, "a B+tree's payload_size is 1 to 64, not {}",
                options.payload_size);
  }
  if (options.max_keys != 0 && (options.max_keys < 3 || options.max_keys > 64)) {
    throw Error(ErrorCode::kInvalidArgument, "a B+tree's max_keys is 0 or 3 to 64, not {}",
                options.max_keys);
  }
  WritePageGuard root = allocator->Allocate(PageKind::kTreeNode);
  TreeNodeWriter(root.MutableData()).Format(options);
  return root.GetPageId();
}

bool BPlusTree::Insert(std::string_view key, std::string_view payload) {
  TreePath path = LatchPath(key, Intent::kInsert);
  return Insert(&path, payload);
}

bool BPlusTree::Insert(TreePath* path, std::string_view payload) {
  nodes_.RequireFits({path->GetKey(), payload});
  return InsertIntoLeaf(path, payload);
}

}  // namespace tuff
