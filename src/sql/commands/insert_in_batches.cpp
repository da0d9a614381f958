#include "sql/commands/insert_in_batches.h"

#include <exception>

#include "common/error.h"
#include "execution/executor_factory.h"
#include "execution/plans/insert_plan_node.h"
#include "execution/plans/values_plan_node.h"

namespace tuff {
namespace {

/// The Insert's child. It ends after a batch of rows, which it keeps, since Init must rewind it.
class RowBatch final : public AbstractExecutor {
 public:
  RowBatch(ExecutorContext* context, const AbstractPlanNode* plan, FunctionRef<bool(Tuple*)> source)
      : AbstractExecutor(context, plan, {}), source_(source) {}

  void Init() override { next_ = 0; }

  bool Next(Tuple* tuple, RID* /*rid*/) override {
    if (next_ == size_ && !Grow()) {
      was_read_to_end_ = true;
      return false;
    }
    *tuple = rows_[next_++];
    return true;
  }

  size_t Size() const { return size_; }
  bool WasReadToEnd() const { return was_read_to_end_; }

  /// Starts another batch, or returns false if the source has ended. Throws what the source threw.
  bool Advance() {
    if (source_error_ != nullptr) {
      std::rethrow_exception(source_error_);
    }
    if (text_bytes_ >= kMostTextBytes) {
      rows_.assign(kMostRows, Tuple());  // Otherwise each would keep the room of its longest text.
    }
    size_ = next_ = text_bytes_ = 0;
    was_read_to_end_ = false;
    return !source_has_ended_;
  }

 private:
  static constexpr size_t kMostRows = 128;
  static constexpr size_t kMostTextBytes = size_t{64} << 10;

  bool Grow() {
    if (source_has_ended_ || size_ == kMostRows || text_bytes_ >= kMostTextBytes) {
      return false;
    }
    try {
      source_has_ended_ = !source_(&rows_[size_]);
    } catch (...) {
      // It waits until the rows before it are stored, so that the first fault is the one reported.
      source_error_ = std::current_exception();
      source_has_ended_ = true;
    }
    if (source_has_ended_) {
      return false;
    }
    for (const Value& value : rows_[size_++]) {
      text_bytes_ += value.GetTypeId() == TypeId::kVarchar ? value.RawText().size() : 0;
    }
    return true;
  }

  FunctionRef<bool(Tuple*)> source_;
  bool source_has_ended_ = false;
  std::exception_ptr source_error_;

  std::vector<Tuple> rows_ = std::vector<Tuple>(kMostRows);  // The first `size_` are the batch.
  size_t size_ = 0;
  size_t text_bytes_ = 0;
  size_t next_ = 0;
  bool was_read_to_end_ = false;
};

}  // namespace

void InsertInBatches(ExecutorContext* context, const TableInfo& table,
                     FunctionRef<bool(Tuple*)> next) {
  const InsertPlanNode plan(table,
                            std::make_shared<ValuesPlanNode>(table.schema, std::vector<Tuple>()));
  ExecutorList children;
  children.push_back(std::make_unique<RowBatch>(context, &plan.GetChild(), next));
  auto& batch = static_cast<RowBatch&>(*children[0]);
  const std::unique_ptr<AbstractExecutor> insert =
      ExecutorFactory::CreateOperator(context, plan, std::move(children));

  Tuple count;
  RID unused;
  do {
    try {
      insert->Init();
      insert->Next(&count, &unused);
    } catch (const Error& error) {
      context->GetTransaction()->ThrowIfCancelled();
      if (batch.WasReadToEnd() && batch.Size() > 1) {
        throw Error(error.GetCode(), "{} (in one of the last {} rows)", error.what(), batch.Size());
      }
      throw;
    }
    if (!batch.WasReadToEnd()) {
      throw Error(ErrorCode::kInternal,
                  "Insert answered before it had read all of its child's rows");
    }
  } while (batch.Advance());
}

}  // namespace tuff
