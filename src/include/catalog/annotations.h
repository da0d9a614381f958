#pragma once

#include <string>
#include <vector>

#include "common/function_ref.h"
#include "table/table_heap.h"

namespace tuff {

/// A piece of text that a higher layer keeps with the catalog, such as a default or a view.
struct Annotation {
  table_oid_t table_oid = 0;  ///< It is dropped with this table. 0 if it belongs to none.
  std::string kind;
  std::string name;
  std::string text;
};

/// The system table of annotations. They are committed and undone like any other rows.
class Annotations {
 public:
  explicit Annotations(TableHeap* heap) : heap_(heap) {}

  static Schema GetSchema();

  void Add(Transaction* txn, const Annotation& annotation) const;
  /// Those of one table, or of none, and of one kind.
  std::vector<Annotation> Read(Transaction* txn, table_oid_t table_oid,
                               std::string_view kind) const;
  /// Those of one kind, whatever they belong to.
  std::vector<Annotation> ReadAll(Transaction* txn, std::string_view kind) const;
  void Remove(Transaction* txn, FunctionRef<bool(const Annotation&)> which) const;

 private:
  TableHeap* heap_;
};

}  // namespace tuff
