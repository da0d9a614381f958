#include "execution/contract/row_checks.h"

#include "common/text.h"
#include "execution/run_state.h"

namespace tuff {

Tuple RowChecks::Unwritten() { return {"<unwritten>"}; }

void RowChecks::StartPass(const Snapshot& snapshot) {
  const uint64_t generation = RunState::OuterValuesGeneration();
  if (snapshot != snapshot_ || generation != generation_ || ModifiesTable(plan_->GetType())) {
    earlier_.reset();
    snapshot_ = snapshot;
    generation_ = generation;
  }
  current_ = {};
  hash_of_rid_.clear();
}

void RowChecks::CheckRow(const Tuple& row, RID rid, const RowChecks* child) {
  const Schema& schema = plan_->GetOutputSchema();
  if (!schema.Describes(row)) {
    if (row == Unwritten()) {
      Fail(Breach::kRowNotWritten, "Next returned true without writing a row to *tuple");
    }
    const auto type_of = [](const Value& value) { return ToString(value.GetTypeId()); };
    Fail(Breach::kRowDoesNotFitSchema,
         fmt::format("it emitted {}, of types ({}), but its output schema is {}", row.ToString(),
                     Join(row, type_of), schema.ToString()));
  }
  const uint64_t hash = Hash(row);
  ++current_.rows;
  current_.hash_sum += hash;
  if (earlier_ && current_.rows > earlier_->rows) {
    Fail(Breach::kInitDoesNotReset,
         fmt::format("it gave {} row(s) before, and more after another Init", earlier_->rows));
  }
  if (plan_->GetRidSource()) {
    CheckRid(row, hash, rid, child);
  }
}

void RowChecks::FinishPass() {
  if (earlier_ && current_ != *earlier_) {
    Fail(Breach::kInitDoesNotReset,
         current_.rows == earlier_->rows
             ? "it gave different rows after another Init"
             : fmt::format("it gave {} row(s) before, and {} after another Init", earlier_->rows,
                           current_.rows));
  }
  earlier_ = current_;
}

void RowChecks::CheckRid(const Tuple& row, uint64_t hash, RID rid, const RowChecks* child) {
  if (!rid.IsValid()) {
    Fail(Breach::kLostRid, fmt::format("it emitted {} without setting *rid", row.ToString()));
  }
  if (const auto seen = hash_of_rid_.find(rid); seen != hash_of_rid_.end()) {
    if (seen->second == hash) {
      Fail(Breach::kNeverEnds, fmt::format("it emitted the row {} at RID {} a second time",
                                           row.ToString(), rid.ToString()));
    }
    Fail(Breach::kWrongRid, fmt::format("it emitted {} with RID {}, which an earlier row had",
                                        row.ToString(), rid.ToString()));
  }
  if (child != nullptr && child->hash_of_rid_.size() < kRememberedRids) {
    const auto given = child->hash_of_rid_.find(rid);
    if (given == child->hash_of_rid_.end() || given->second != hash) {
      Fail(Breach::kWrongRid,
           fmt::format("it emitted {} with RID {}, but its child gave no such pair", row.ToString(),
                       rid.ToString()));
    }
  }
  if (hash_of_rid_.size() < kRememberedRids) {
    hash_of_rid_.emplace(rid, hash);
  }
}

void RowChecks::Fail(Breach breach, const std::string& evidence) const {
  throw ContractViolation(breach, *plan_, evidence);
}

}  // namespace tuff
