#include "index/index_loader.h"

#include <utility>

namespace tuff {

void IndexLoader::Add(const Tuple& key, RID rid) {
  if (batch_ == nullptr) {
    batch_ = index_->NewBatch(kBatchBytes);
  }
  if (batch_ != nullptr) {
    batch_->Add(key, rid);
  } else {
    index_->InsertEntry(txn_, key, rid);
  }
}

void IndexLoader::Finish() {
  if (const std::unique_ptr<Index::Batch> batch = std::exchange(batch_, nullptr)) {
    batch->InsertAll(txn_);
  }
}

}  // namespace tuff
