#include "index/index_loader.h"

#include <algorithm>
#include <memory>

#include "common/bytes.h"
#include "index/key_encoding.h"

namespace tuff {
namespace {

constexpr size_t kLookAhead = 4;

}  // namespace

void IndexLoader::Add(Tuple key, RID rid) {
  EncodeKeyValues(key, &encoded_key_);
  order_.emplace_back(FirstBytesAsInteger(encoded_key_), batch_.size());
  batch_bytes_ +=
      sizeof(Entry) + sizeof(order_[0]) + key.Size() * sizeof(Value) + encoded_key_.size();
  batch_.push_back({std::move(key), rid});
  if (batch_bytes_ >= kBatchBytes) {
    Finish();
  }
}

void IndexLoader::Finish() {
  std::sort(order_.begin(), order_.end());
  for (size_t i = 0; i < order_.size(); ++i) {
    // An entry must have arrived before it can say where its key is.
    if (i + 2 * kLookAhead < order_.size()) {
      __builtin_prefetch(&batch_[order_[i + 2 * kLookAhead].second]);
      __builtin_prefetch(std::to_address(batch_[order_[i + kLookAhead].second].key.begin()));
    }
    const Entry& entry = batch_[order_[i].second];
    index_->InsertEntry(txn_, entry.key, entry.rid);
  }
  order_.clear();
  batch_.clear();
  batch_bytes_ = 0;
}

}  // namespace tuff
