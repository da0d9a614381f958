#include "concurrency/versioned_store.h"

#include "buffer/page_allocator.h"
#include "concurrency/transaction_manager.h"

namespace tuff {
namespace {

constexpr Field<uint64_t> kStoreGarbageBytes{8};

}  // namespace

VersionedStore::VersionedStore(TransactionManager* manager, page_id_t header_page_id,
                               PageKind header_kind)
    : manager_(manager),
      pool_(manager->GetBufferPool()),
      header_page_id_(header_page_id),
      header_kind_(header_kind),
      page_count_(kPageCountField.Get(ReadHeader().Data())),
      garbage_bytes_(kStoreGarbageBytes.Get(ReadHeader().Data())),
      saved_garbage_bytes_(garbage_bytes_) {
  manager_->GetCollector().Register(this);
}

VersionedStore::~VersionedStore() { manager_->GetCollector().Unregister(this); }

GarbageRule VersionedStore::CurrentGarbageRule() const { return manager_->GetGarbageRule(); }

void VersionedStore::NoteLostPages() { manager_->GetCollector().NoteLostPages(); }

PageAllocator& VersionedStore::Allocator() const { return *manager_->GetAllocator(); }

WriteLatch VersionedStore::LatchWrites() const { return manager_->LatchWrites(); }

ReadPageGuard VersionedStore::ReadHeader() const {
  return pool_->Read(header_page_id_, header_kind_);
}

WritePageGuard VersionedStore::WriteHeader() { return pool_->Write(header_page_id_, header_kind_); }

void VersionedStore::AdjustPageCount(WritePageGuard* header, int change) {
  kPageCountField.Set(header->MutableData(), page_count_ += change);
}

bool VersionedStore::IsWorthSweeping(uint64_t garbage_bytes) const {
  return garbage_bytes >= kPageSize && garbage_bytes >= PageCount() * kPageSize / 5;
}

uint64_t VersionedStore::CollectableBytes(stamp_t settled_below) const {
  return settled_below >= kept_until_ ? garbage_bytes_ : garbage_bytes_ - kept_bytes_;
}

void VersionedStore::SaveGarbageEstimate() {
  if (garbage_bytes_ != saved_garbage_bytes_) {
    kStoreGarbageBytes.Set(WriteHeader().MutableData(), garbage_bytes_);
    saved_garbage_bytes_ = garbage_bytes_;
  }
}

void VersionedStore::FreeAllPages() {
  std::vector<page_id_t> pages;
  ListPages([&](page_id_t page_id) { pages.push_back(page_id); });
  // Last first, so that they are reused in their old order.
  for (; !pages.empty(); pages.pop_back()) {
    Allocator().Free(pages.back());
  }
}

}  // namespace tuff
