#pragma once

// The names that the fragments of code in the assignment use without declaring them.

#include "buffer/buffer_pool.h"
#include "common/error.h"
#include "sync/condition_variable.h"

namespace tuff {

struct Surroundings : BufferPool {
  void Run();

  BufferPool* pool;
  Frame* frame;
  char* bytes;
  Mutex mutex_;
  ConditionVariable arrived_;
  int letters_;
};

}  // namespace tuff
