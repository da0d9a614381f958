#pragma once

#include <functional>

#include "concurrency/versioned_store.h"
#include "table/record_prefetcher.h"
#include "table/row_pin.h"
#include "table/table_iterator.h"

namespace tuff {

class WriteScope;

/// The rows of one table, in no particular order. It knows nothing of the table's indexes: whoever
/// changes a row must change them too.
///
/// Reads show the table as the running statement found it, so a statement never sees its own
/// writes. A call that throws has changed no row. Other transactions are taken care of here: a
/// write may wait for one, or throw kConflict, which an executor just lets pass.
class TableHeap final : public VersionedStore {
 public:
  /// Makes an empty heap and returns its header page, from which the constructor opens it.
  static page_id_t Create(PageAllocator* allocator);
  TableHeap(TransactionManager* manager, page_id_t header_page_id, Schema schema);

  const Schema& GetSchema() const { return layout_.GetSchema(); }

  /// Stores `row` and returns its RID. Throws if the row does not suit the schema.
  RID InsertTuple(Transaction* txn, const Tuple& row);

  /// Replaces the row at `rid` with a new version, and returns that version's RID, which is never
  /// the old one. Throws as InsertTuple and MarkDelete do.
  [[nodiscard]] RID UpdateTuple(Transaction* txn, RID rid, const Tuple& row);

  /// Removes the row at `rid`. Throws kNotFound if there is none, or it is already removed.
  void MarkDelete(Transaction* txn, RID rid);

  /// Copies the whole row at `rid` into `*row`. Throws kNotFound if the statement sees none there.
  void GetTuple(Transaction* txn, RID rid, Tuple* row) const;
  /// A faster way to the same row. It decodes no column yet, and does not ask the pool for a page
  /// that `*pin` has already. The view is valid until `*pin` is used again or destroyed.
  TupleView ViewTuple(Transaction* txn, RID rid, RowPin* pin) const;

  /// Every row. The iterator must not outlive the transaction.
  TableIterator Scan(Transaction* txn) const;

  /// From now on `check` sees each new row, in the columns' types, and may throw to refuse it.
  void SetRowCheck(std::function<void(const Tuple&)> check) { row_check_ = std::move(check); }

 private:
  uint64_t Sweep(const GarbageRule& rule) override;
  void ListPages(FunctionRef<void(page_id_t)> visit) const override;

  /// The record at `rid` of a latched page. Throws unless the statement sees it.
  std::string_view FetchRecord(Transaction* txn, const char* page, RID rid) const;
  std::string EncodeChecked(const Tuple& row) const;
  /// Waits until no other transaction has the row at `rid`, and throws unless it is current then.
  /// With the pin, RemoveRecord cannot fail for want of a frame.
  PagePin ClaimRow(WriteScope* write, RID rid);
  void RemoveRecord(WriteScope* write, RID rid);
  RID InsertRow(WriteScope* write, std::string_view bytes);
  RID InsertRecord(WriteScope* write, std::string_view body, bool overflows, size_t row_size);
  WritePageGuard FindRoom(WritePageGuard* header, size_t record_size);

  RowLayout layout_;
  std::function<void(const Tuple&)> row_check_;
  mutable RecordPrefetcher prefetcher_;
};

}  // namespace tuff
