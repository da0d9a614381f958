#include "concurrency/versioned_store.h"

#include "buffer/buffer_pool.h"
#include "concurrency/transaction_manager.h"

namespace tuff {
namespace {

constexpr Field<uint32_t> kStorePageCount{4};
constexpr Field<uint64_t> kStoreGarbageBytes{8};

}  // namespace

VersionedStore::VersionedStore(TransactionManager* manager, page_id_t header_page_id,
                               PageKind header_kind)
    : manager_(manager),
      pool_(manager->GetBufferPool()),
      header_page_id_(header_page_id),
      header_kind_(header_kind),
      garbage_bytes_(kStoreGarbageBytes.Get(ReadHeader().Data())) {
  manager_->stores_.push_back(this);
}

VersionedStore::~VersionedStore() { std::erase(manager_->stores_, this); }

size_t VersionedStore::PageCount() const { return kStorePageCount.Get(ReadHeader().Data()); }

GarbageRule VersionedStore::CurrentGarbageRule() const { return manager_->GetGarbageRule(); }

ReadPageGuard VersionedStore::ReadHeader() const {
  return pool_->Read(header_page_id_, header_kind_);
}

WritePageGuard VersionedStore::WriteHeader() { return pool_->Write(header_page_id_, header_kind_); }

void VersionedStore::AdjustPageCount(WritePageGuard* header, int change) {
  kStorePageCount.Set(header->MutableData(), kStorePageCount.Get(header->Data()) + change);
}

bool VersionedStore::IsWorthSweeping() const {
  const uint64_t new_garbage = garbage_bytes_ - bytes_kept_by_last_sweep_;
  return new_garbage >= kPageSize && new_garbage >= PageCount() * kPageSize / 5;
}

void VersionedStore::CollectGarbage() {
  garbage_bytes_ = Sweep(CurrentGarbageRule());
  // What had to stay for the active transaction can go when that ends, so it still counts as new.
  bytes_kept_by_last_sweep_ = manager_->active_ == nullptr ? garbage_bytes_ : 0;
  may_hold_undone_stamps_ = false;
}

void VersionedStore::SaveGarbageEstimate() {
  WritePageGuard header = WriteHeader();
  if (kStoreGarbageBytes.Get(header.Data()) != garbage_bytes_) {
    kStoreGarbageBytes.Set(header.MutableData(), garbage_bytes_);
  }
}

}  // namespace tuff
