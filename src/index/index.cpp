#include "index/index.h"

#include "concurrency/transaction.h"

namespace tuff {

void Index::ScanKey(Transaction* txn, const Tuple& key, std::vector<RID>* rids) const {
  rids->clear();
  for (ByteRange range = EncodePrefix(key_schema_, key); !range.IsEmpty();) {
    ReadBatch(txn->GetSnapshot(), &range, rids);
  }
  txn->GetReadCounts().index_entries += rids->size();
}

IndexIterator Index::Scan(Transaction* txn, const KeyRange& range) const {
  return {this, txn, EncodeRange(key_schema_, range)};
}

}  // namespace tuff
