#pragma once

#include <vector>

#include "execution/abstract_executor.h"
#include "execution/contract/contract_checker.h"
#include "stand_in/scratch_database.h"

namespace tuff::stand_in {

/// Copies all its input, and leaves it to a query in SQLite to say which rows make up the result.
class SqliteExecutor : public AbstractExecutor, public Unbounded {
 public:
  void Init() final {
    database_.Clear();
    for (size_t side = 0; side < inputs_.size(); ++side) {
      inputs_[side].clear();
      Child(side).Init();
      RID place;
      for (Tuple copy; Child(side).Next(&copy, &place); inputs_[side].push_back(copy)) {
        database_.Add(side, inputs_[side].size(), KeyOf(side, copy));
      }
    }
    database_.StartQuery(Query());
  }

  bool Next(Tuple* tuple, RID* /*rid*/) final {
    const bool has_result = database_.Step();
    if (has_result) {
      *tuple = Result();
    }
    return has_result;
  }

 protected:
  SqliteExecutor(ExecutorContext* context, const AbstractPlanNode* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)),
        inputs_(plan->GetChildren().size()),
        database_([this](size_t a, size_t b) {
          GetTransaction()->ThrowIfCancelled();
          return Accepts(inputs_[0][a], inputs_[1][b]);
        }) {}

  /// The row of that side whose number the query has just given. Null if it gave NULL.
  const Tuple* Chosen(int side) const {
    const std::optional<size_t> number = database_.NumberAt(side);
    return number ? &inputs_[side][*number] : nullptr;
  }

 private:
  virtual std::optional<std::string> KeyOf(size_t side, const Tuple& input) const = 0;
  /// SQL for a ScratchDatabase, with one column of row numbers for each child.
  virtual std::string Query() const = 0;
  virtual bool Accepts(const Tuple& /*a*/, const Tuple& /*b*/) const { return true; }
  virtual Tuple Result() const = 0;

  std::vector<std::vector<Tuple>> inputs_;
  ScratchDatabase database_;
};

}  // namespace tuff::stand_in
