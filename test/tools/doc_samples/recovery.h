#pragma once

// The names that the fragments of code in the assignment use without declaring them.

#include "buffer/in_place_store.h"
#include "common/error.h"
#include "sync/condition_variable.h"

namespace tuff {

struct Surroundings {
  void Run();

  InPlaceStore* store;
  LogFile* file;
  DiskManager* disk;
  LogRecord record;
  lsn_t lsn;
  std::string bytes;
  page_id_t page_id;
  char* page;
  const char* old_page;
  Mutex mutex_;
  ConditionVariable arrived_;
  int letters_;
};

}  // namespace tuff
