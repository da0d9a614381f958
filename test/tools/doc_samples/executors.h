#pragma once

#include "common.h"
#include "execution/simple_aggregation_hash_table.h"

namespace tuff {

struct Surroundings : CommonSurroundings {
  void Run();

  Transaction* txn;
  CatalogStore store_;
  Schema columns;
  std::string name;
  TableInfo* table_info;
  IndexInfo* index_info;
  TableHeap* heap;
  Index* index;
  RID place, law;
  Tuple whole_row;
  TableIterator rows;
  IndexIterator entries;
  SimpleAggregationHashTable table_;
  SimpleAggregationHashTable::Iterator group;
};

}  // namespace tuff
