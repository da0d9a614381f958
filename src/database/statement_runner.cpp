#include "database/internal/statement_runner.h"

#include "concurrency/statement.h"
#include "execution/optimizer/explain.h"
#include "execution/optimizer/optimizer.h"
#include "execution/tracing/trace_file.h"
#include "sql/binder/query_binder.h"
#include "sql/binder/write_binder.h"
#include "sql/commands/commands.h"
#include "sql/planner/planner.h"

namespace tuff {
namespace {

/// What `COPY table (columns) TO` writes.
ast::QueryRef SelectForCopy(const ast::Copy& copy) {
  ast::Select select;
  select.from.push_back({.position = copy.table.position, .table = copy.table});
  for (const ast::Name& column : copy.columns) {
    select.items.push_back(
        {{.kind = ast::ExprKind::kColumn, .position = column.position, .name = column.text}});
  }
  if (copy.columns.empty()) {
    select.items.push_back({{.kind = ast::ExprKind::kStar}});
  }
  auto query = std::make_shared<ast::Query>();
  query->body = std::move(select);
  return query;
}

}  // namespace

StatementRunner::StatementRunner(DatabaseState* database, SchemaCache* schema, Transaction* txn,
                                 PreparedState* prepared, const Tuple* parameters, TraceFile* trace)
    : database_(database),
      schema_(schema),
      prepared_(prepared),
      trace_(trace),
      context_(schema->GetCatalog(), txn, parameters) {}

template <typename Variant>
BoundStatement StatementRunner::Bind(const Variant& tree) {
  if (const auto* insert = std::get_if<ast::Insert>(&tree)) {
    return BindInsert(*insert, &context_);
  }
  if (const auto* update = std::get_if<ast::Update>(&tree)) {
    return BindUpdate(*update, &context_);
  }
  if (const auto* remove = std::get_if<ast::Delete>(&tree)) {
    return BindDelete(*remove, &context_);
  }
  return BindQuery(*std::get<ast::QueryRef>(tree), {&context_});
}

PlanRef StatementRunner::Plan(const BoundStatement& bound) const {
  const PlanRef plain = PlanStatement(bound);
  return database_->optimize ? Optimize(plain, {context_.GetCatalog(), schema_->GetStatistics()})
                             : plain;
}

PlanRef StatementRunner::CachedPlan() {
  PlanRef plan = prepared_->ReusePlan(schema_->GetGeneration(), context_.GetParameters());
  if (plan == nullptr) {
    plan = Plan(Bind(prepared_->statement.body));
    prepared_->KeepPlan(context_.IsReusable() ? plan : nullptr, schema_->GetGeneration(),
                        context_.GetParameters());
  }
  return plan;
}

ExecutorContext StatementRunner::MakeContext() const {
  return {context_.GetTransaction(), schema_->GetCatalog(), database_->storage.GetBufferPool(),
          DefaultContractChecks(), database_->storage.GetWorkSpace()};
}

ResultSet StatementRunner::Stream(const PlanRef& plan) const {
  return {plan, trace_ != nullptr ? trace_->Record(plan, MakeContext()) : MakeContext(),
          context_.GetParameters()};
}

int64_t StatementRunner::CountOf(const PlanRef& write) const {
  int64_t count = 0;
  for (const Tuple& row : Stream(write)) {
    count = row[0].GetAs<int64_t>();
  }
  return count;
}

ResultSet StatementRunner::Open() { return Stream(CachedPlan()); }

std::vector<std::string> StatementRunner::ExplainPlan() {
  const auto& [statement, analyzes] = std::get<ast::Explain>(prepared_->statement.body);
  const PlanRef plan = Plan(Bind(statement));
  return analyzes ? ExplainAnalyze(plan, MakeContext(), schema_->GetStatistics(),
                                   context_.GetParameters())
                  : Explain(plan);
}

int64_t StatementRunner::Perform(const Connection::ProgressHandler& progress) {
  const auto& body = prepared_->statement.body;
  if (std::holds_alternative<ast::Insert>(body) || std::holds_alternative<ast::Update>(body) ||
      std::holds_alternative<ast::Delete>(body)) {
    return CountOf(CachedPlan());
  }
  return Statement(context_.GetTransaction()).Run([&] {
    const auto* copy = std::get_if<ast::Copy>(&body);
    return copy != nullptr ? Copy(*copy, progress) : Define();
  });
}

int64_t StatementRunner::Define() {
  schema_->NoteChange(context_.GetTransaction());

  const auto& body = prepared_->statement.body;
  if (const auto* table = std::get_if<ast::CreateTable>(&body)) {
    if (CreateTable(*table, &context_) != nullptr && table->as_query != nullptr) {
      return CountOf(Plan(BindInsert({table->name, {}, table->as_query}, &context_)));
    }
  } else if (const auto* index = std::get_if<ast::CreateIndex>(&body)) {
    CreateIndex(*index, &context_);
  } else if (const auto* view = std::get_if<ast::CreateView>(&body)) {
    CreateView(*view, &context_);
  } else if (const auto* drop = std::get_if<ast::Drop>(&body)) {
    Drop(*drop, &context_);
  } else {
    Analyze(std::get<ast::Analyze>(body), &context_, &schema_->GetStatistics());
  }
  return 0;
}

int64_t StatementRunner::Copy(const ast::Copy& copy, const Connection::ProgressHandler& progress) {
  if (copy.to_file) {
    ResultSet rows = Stream(
        Plan(BindQuery(*(copy.query != nullptr ? copy.query : SelectForCopy(copy)), {&context_})));
    return CopyToFile(copy, rows.GetSchema(), [&](Tuple* row) { return rows.Next(row); });
  }
  return CopyIntoTable(copy, &context_, MakeContext(), [&](const CopyProgress& done) {
    if (progress) {
      progress(done.rows, done.bytes_in_all == 0 ? 0
                                                 : static_cast<double>(done.bytes_read) /
                                                       static_cast<double>(done.bytes_in_all));
    }
  });
}

}  // namespace tuff
