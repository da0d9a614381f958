#pragma once

#include <cstdint>
#include <vector>

namespace tuff {

class Transaction;

/// From weakest to strongest. Only two intention locks go together. Readers take none.
enum class LockMode {
  kIntention,  ///< The holder writes rows of the table, or depends on the name.
  kExclusive,  ///< The holder is the only writer.
  kRedefine,   ///< The same, and it creates or drops the thing, or an index of it.
};

/// The lock on one table, index or name. Only the LockManager looks inside.
class Lock {
  friend class LockManager;

  struct Request {
    Transaction* txn;
    LockMode mode;
    bool granted;
  };

  std::vector<Request> queue_;  // In order of arrival.
  // The last commits by a holder, and by a holder of kRedefine.
  uint64_t last_written_ = 0;
  uint64_t last_redefined_ = 0;
};

}  // namespace tuff
