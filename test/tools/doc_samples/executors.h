#pragma once

#include "common.h"
#include "execution/simple_aggregation_hash_table.h"

namespace tuff {

struct Surroundings : CommonSurroundings {
  void Run();

  Transaction* txn;
  Catalog* catalog;
  CatalogStore store_;
  Schema columns;
  std::string name;
  uint32_t oid;
  TableInfo* table_info;
  IndexInfo *index_info, *by_age;
  TableHeap* heap;
  Index* index;
  RID place;
  Tuple whole_row, before, after, doomed;
  SimpleAggregationHashTable table_;
};

}  // namespace tuff
