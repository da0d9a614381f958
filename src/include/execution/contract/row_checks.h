#pragma once

#include <map>
#include <optional>

#include "concurrency/snapshot.h"
#include "execution/contract/contract_violation.h"

namespace tuff {

/// The part of the contract that is about the rows an operator emits: their shape, their RIDs, and
/// that a second pass gives the same ones. A call that finds a fault throws ContractViolation.
class RowChecks {
 public:
  /// What the checker puts in `*tuple` before Next, so as to tell if it was written.
  static Tuple Unwritten();

  explicit RowChecks(const AbstractPlanNode* plan) : plan_(plan) {}

  void StartPass(const Snapshot& snapshot);
  /// `child` is that of the child whose RIDs the operator passes on, if it does.
  void CheckRow(const Tuple& row, RID rid, const RowChecks* child);
  void FinishPass();

 private:
  /// A summary of a pass's rows that does not depend on their order.
  struct Fingerprint {
    uint64_t rows = 0;
    uint64_t hash_sum = 0;

    bool operator==(const Fingerprint&) const = default;
  };

  /// RIDs are remembered for this many rows of a pass, so that checking takes bounded memory.
  static constexpr size_t kRememberedRids = 4096;

  void CheckRid(const Tuple& row, uint64_t hash, RID rid, const RowChecks* child);
  [[noreturn]] void Fail(Breach breach, const std::string& evidence) const;

  const AbstractPlanNode* plan_;
  std::map<RID, uint64_t> hash_of_rid_;
  Fingerprint current_;
  std::optional<Fingerprint>
      earlier_;  // Of a whole pass under this snapshot and these outer values.
  Snapshot snapshot_;
  uint64_t generation_ = 0;
};

}  // namespace tuff
