#include "catalog/annotations.h"

namespace tuff {
namespace {

Annotation AnnotationOf(const TupleView& row) {
  return {static_cast<table_oid_t>(row[0].GetAs<int64_t>()), row[1].GetAs<std::string>(),
          row[2].GetAs<std::string>(), row[3].GetAs<std::string>()};
}

std::vector<Annotation> ReadWhere(Transaction* txn, const TableHeap& heap,
                                  FunctionRef<bool(const TupleView&)> is_wanted) {
  std::vector<Annotation> found;
  for (TableIterator stored = heap.Scan(txn); stored.Next();) {
    if (is_wanted(stored.View())) {
      found.push_back(AnnotationOf(stored.View()));
    }
  }
  return found;
}

}  // namespace

Schema Annotations::GetSchema() {
  return {{"table_oid", Type::BigInt(), false},
          {"kind", Type::Text(), false},
          {"name", Type::Text(), false},
          {"text", Type::Text(), false}};
}

void Annotations::Add(Transaction* txn, const Annotation& annotation) const {
  heap_->InsertTuple(
      txn, {int64_t{annotation.table_oid}, annotation.kind, annotation.name, annotation.text});
}

std::vector<Annotation> Annotations::Read(Transaction* txn, table_oid_t table_oid,
                                          std::string_view kind) const {
  return ReadWhere(txn, *heap_, [&](const TupleView& row) {
    return row[0] == int64_t{table_oid} && row[1] == kind;
  });
}

std::vector<Annotation> Annotations::ReadAll(Transaction* txn, std::string_view kind) const {
  return ReadWhere(txn, *heap_, [&](const TupleView& row) { return row[1] == kind; });
}

void Annotations::Remove(Transaction* txn, FunctionRef<bool(const Annotation&)> which) const {
  for (TableIterator stored = heap_->Scan(txn); stored.Next();) {
    if (which(AnnotationOf(stored.View()))) {
      heap_->MarkDelete(txn, stored.GetRID());
    }
  }
}

}  // namespace tuff
