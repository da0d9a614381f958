// Reading and changing a BPlusTreeIndex, one entry at a time.

#include "index/b_plus_tree_index.h"

#include <algorithm>

#include "common/error.h"
#include "concurrency/garbage_collector.h"
#include "concurrency/transaction.h"
#include "index/tree_check.h"

namespace tuff {
namespace {

/// In the header page.
constexpr Field<page_id_t> kRootPage{16};
constexpr TreeOptions kIndexTreeOptions{.payload_size = sizeof(Version)};
/// So many entries are read at a time, whoever can see them.
constexpr size_t kEntriesInBatch = 256;

RID RidOfEntry(std::string_view entry) {
  const char* end = entry.data() + entry.size();
  return {__builtin_bswap32(Load<page_id_t>(end - sizeof(slot_id_t) - sizeof(page_id_t))),
          __builtin_bswap16(Load<slot_id_t>(end - sizeof(slot_id_t)))};
}

Version VersionOf(std::string_view payload) { return Load<Version>(payload.data()); }

/// Whether this leaf alone shows that no entry with `key` stands in a writer's way. Such entries
/// lie together, so it does if they are all gone, and there is another key on each side of them.
bool ShowsKeyIsFree(WriteScope* write, const TreeNode& leaf, std::string_view key) {
  size_t position = leaf.LowerBound(key);
  if (position == 0) {
    return false;
  }
  for (; position < leaf.KeyCount(); ++position) {
    if (!leaf.KeyAt(position).starts_with(key)) {
      return true;
    }
    if (write->Examine(VersionOf(leaf.PayloadAt(position))) != Standing::kGone) {
      return false;
    }
  }
  return leaf.NextLeaf() == kNoPage;
}

}  // namespace

page_id_t BPlusTreeIndex::Create(PageAllocator* allocator) {
  static_assert(kMaxKeyBytes + kRidBytes <= kIndexTreeOptions.MaxKeySize());
  WritePageGuard header = allocator->Allocate(PageKind::kTreeHeader);
  try {
    kRootPage.Set(header.MutableData(), BPlusTree::Create(allocator, kIndexTreeOptions));
  } catch (const Error&) {
    allocator->Free(std::move(header));
    throw;
  }
  kPageCountField.Set(header.MutableData(), 1);
  return header.GetPageId();
}

BPlusTreeIndex::BPlusTreeIndex(TransactionManager* manager, WorkSpace* work_space,
                               page_id_t header_page_id, std::string name, Schema key_schema,
                               bool unique)
    : Index(std::move(key_schema)),
      VersionedStore(manager, header_page_id, PageKind::kTreeHeader),
      name_(std::move(name)),
      unique_(unique),
      work_space_(work_space),
      tree_(&Allocator(), kRootPage.Get(ReadHeader().Data())) {}

void BPlusTreeIndex::InsertEntry(Transaction* txn, const Tuple& key, RID rid) {
  std::string entry;
  EncodeNewEntry(key, rid, &entry);
  InsertEncoded(txn, key, entry);
}

void BPlusTreeIndex::DeleteEntry(Transaction* txn, const Tuple& key, RID rid) {
  std::string entry;
  EncodeEntry(key, rid, &entry);
  WriteScope write(txn, this);
  const auto remove_if_current = [&] {
    TreePath path = tree_.LatchPath(entry, BPlusTree::Intent::kUpdate);
    const TreeNode leaf = path.Node();
    const size_t position = leaf.LowerBound(entry);
    if (!leaf.HasKeyAt(position, entry)) {
      return Standing::kGone;
    }
    const Version version = VersionOf(leaf.PayloadAt(position));
    const Standing standing = write.Examine(version);
    if (standing == Standing::kCurrent) {
      const Version removed = write.StampRemoval(version, leaf.SpaceFor(entry.size()));
      path.MutableNode().SetPayload(position, BytesOf(removed));
    }
    return standing;
  };
  if (!write.Settle("this row", remove_if_current)) {
    throw Error(ErrorCode::kNotFound, "index \"{}\" has no entry with the key {} and RID {}", name_,
                key.ToString(), rid.ToString());
  }
}

bool BPlusTreeIndex::HasEntry(Transaction* txn, const Tuple& key, RID rid) const {
  std::string entry;
  EncodeEntry(key, rid, &entry);
  const std::optional<std::string> payload = tree_.Find(entry);
  return payload && txn->GetSnapshot().Sees(VersionOf(*payload));
}

void BPlusTreeIndex::CheckInvariants() const {
  const WriteLatch latch = LatchWrites();
  if (const std::optional<TreeFault> fault = FindTreeFault(tree_.GetNodes())) {
    throw Error(ErrorCode::kCorruption, "{}", fault->description);
  }
}

void BPlusTreeIndex::ReadBatch(const Snapshot& snapshot, ByteRange* range,
                               std::vector<RID>* rids) const {
  std::optional<std::string> first_unread;
  size_t count = 0;
  tree_.ScanForward(range->begin, [&](const TreeEntry& entry) {
    if (CompareBytes(entry.key, range->end) >= 0) {
      return false;
    }
    if (++count > kEntriesInBatch) {
      first_unread = entry.key;
      return false;
    }
    if (snapshot.Sees(VersionOf(entry.payload))) {
      rids->push_back(RidOfEntry(entry.key));
    }
    return true;
  });
  if (first_unread) {
    range->begin = std::move(*first_unread);
  } else {
    range->end.clear();
  }
}

void BPlusTreeIndex::EncodeEntry(const Tuple& key, RID rid, std::string* entry) const {
  const Schema& schema = GetKeySchema();
  if (key.Size() != schema.Size()) {
    throw Error(ErrorCode::kInvalidArgument, "{} is not a key of index \"{}\", whose key is {}",
                key.ToString(), name_, schema.ToString());
  }
  size_t end = 0;
  for (size_t i = 0; i < key.Size(); ++i) {
    end = WriteKeyValue(schema[i].Convert(key[i]), end, entry);
  }
  // Big-endian, so that equal keys are in the order of their rows' pages.
  entry->resize(end + kRidBytes);
  Store(entry->data() + end, __builtin_bswap32(rid.page_id));
  Store(entry->data() + end + sizeof(page_id_t), __builtin_bswap16(rid.slot));
}

void BPlusTreeIndex::EncodeNewEntry(const Tuple& key, RID rid, std::string* entry) const {
  EncodeEntry(key, rid, entry);
  if (const size_t size = KeyOfEntry(*entry).size(); size > kMaxKeyBytes) {
    throw Error(ErrorCode::kValueTooLong, "the key {} takes {} bytes, and index \"{}\" allows {}",
                key.ToString(), size, name_, kMaxKeyBytes);
  }
  if (!rid.IsValid()) {
    throw Error(ErrorCode::kInvalidArgument,
                "index \"{}\" was given the key {} with a RID that was never set", name_,
                key.ToString());
  }
}

bool BPlusTreeIndex::MustBeUnique(const Tuple& key) const {
  return unique_ && std::none_of(key.begin(), key.end(), [](const Value& v) { return v.IsNull(); });
}

void BPlusTreeIndex::FailAsDuplicate(const Tuple& key) const {
  throw Error(ErrorCode::kDuplicateKey, "unique index \"{}\" already has the key {}", name_,
              key.ToString());
}

void BPlusTreeIndex::FailAsRepeated(std::string_view entry) const {
  throw Error(ErrorCode::kAlreadyExists,
              "index \"{}\" has already been given the key {} with RID {}", name_,
              DecodeKey(GetKeySchema(), entry).ToString(), RidOfEntry(entry).ToString());
}

void BPlusTreeIndex::InsertEncoded(Transaction* txn, const Tuple& key, std::string_view entry) {
  const std::string_view key_bytes = KeyOfEntry(entry);
  WriteScope write(txn, this);
  std::optional<TreePath> path = LatchToInsert(entry);

  if (MustBeUnique(key) && !ShowsKeyIsFree(&write, path->Node(), key_bytes)) {
    path.reset();
    const auto examine_key = [&] {
      Standing greatest = Standing::kGone;
      tree_.ScanForward(key_bytes, [&](TreeEntry other) {
        const bool has_key = other.key.starts_with(key_bytes);
        if (has_key) {
          greatest = std::max(greatest, write.Examine(VersionOf(other.payload)));
        }
        return has_key;
      });
      return greatest;
    };
    if (write.Settle("a row with this key", examine_key)) {
      FailAsDuplicate(key);
    }
    // The scope lasts from the check to the insert, so no other writer can get the key in between.
    path = tree_.LatchPath(entry, BPlusTree::Intent::kInsert);
  }

  InsertAt(&write, &*path);
  last_leaf_ = path->Node().NextLeaf() == kNoPage ? path->GetPageId() : kNoPage;
  path.reset();
  CountNewNodes();
}

TreePath BPlusTreeIndex::LatchToInsert(std::string_view entry) {
  if (last_leaf_ != kNoPage) {
    TreePath path(&Pool(), entry, Pool().Write(last_leaf_, PageKind::kTreeNode));
    const TreeNode node = path.Node();
    if (node.IsLeaf() && node.NextLeaf() == kNoPage && node.HasRoomFor(entry) &&
        node.KeyCount() > 0 && CompareBytes(node.KeyAt(0), entry) < 0) {
      return path;
    }
  }
  return tree_.LatchPath(entry, BPlusTree::Intent::kInsert);
}

void BPlusTreeIndex::InsertAt(WriteScope* write, TreePath* path) {
  const std::string_view entry = path->GetKey();
  if (!path->Node().HasRoomFor(entry)) {
    uint64_t removed_bytes = 0;
    SweepLeaf(path, 0, CurrentGarbageRule(), &removed_bytes);  // That may save a split.
  }
  const Version version{write->StampCreation(path->Node().SpaceFor(entry.size()))};
  if (tree_.Insert(path, BytesOf(version))) {
    return;
  }
  // A new row may get the RID of an old one whose entry has not been swept yet.
  const size_t position = path->Node().LowerBound(entry);
  if (CurrentGarbageRule().Simplify(VersionOf(path->Node().PayloadAt(position))) != Version{}) {
    FailAsRepeated(entry);
  }
  path->MutableNode().SetPayload(position, BytesOf(version));
}

void BPlusTreeIndex::CountNewNodes() {
  if (const int64_t added = tree_.GetNodes().NodesAdded(); added != counted_nodes_) {
    TryHousekeeping([&] {
      WritePageGuard header = WriteHeader();
      const auto count = static_cast<int64_t>(PageCount());
      AdjustPageCount(&header, static_cast<int>(std::max(added - counted_nodes_, 1 - count)));
      counted_nodes_ = added;
    });
  }
}

}  // namespace tuff
