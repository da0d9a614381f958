#include "database/connection.h"

#include <algorithm>

#include "database/internal/describe.h"
#include "database/internal/session.h"
#include "sql/parser/parser.h"
#include "sql/sql_error.h"

namespace tuff {
namespace {

/// Returns `work()`, and has an error that is about a place in `sql` show that place.
template <typename Work>
auto ShowingErrorsIn(std::string_view sql, Work work) {
  try {
    return work();
  } catch (const SqlError& error) {
    throw error.WithExcerpt(sql);
  }
}

void CheckParameterCount(size_t needed, const Tuple& given) {
  if (given.Size() != needed) {
    throw Error(ErrorCode::kInvalidArgument,
                "the statement has {} parameter(s), but is given {} value(s)", needed,
                given.Size());
  }
}

}  // namespace

QueryResult PreparedStatement::Execute(const Tuple& parameters) {
  CheckParameterCount(state_->statement.parameter_count, parameters);
  return ShowingErrorsIn(state_->text,
                         [&] { return session_->Run(state_.get(), parameters, state_->text); });
}

QueryResult Connection::Execute(std::string_view sql, const Tuple& parameters) {
  return ShowingErrorsIn(sql, [&] {
    std::vector<ast::Statement> statements = ParseStatements(sql);
    size_t parameter_count = 0;
    for (const ast::Statement& statement : statements) {
      parameter_count = std::max(parameter_count, statement.parameter_count);
    }
    CheckParameterCount(parameter_count, parameters);

    QueryResult result(0);
    for (ast::Statement& statement : statements) {
      for (Tuple unread; result.Next(&unread);) {
      }
      PreparedState once(std::move(statement));
      result = session_->Run(&once, parameters, sql);
    }
    return result;
  });
}

PreparedStatement Connection::Prepare(std::string_view sql) {
  std::vector<ast::Statement> statements =
      ShowingErrorsIn(sql, [&] { return ParseStatements(sql); });
  if (statements.size() != 1) {
    throw Error(ErrorCode::kInvalidArgument, "Prepare takes one statement, not {}",
                statements.size());
  }
  auto state = std::make_shared<PreparedState>(std::move(statements[0]));
  state->text = sql;
  return {session_, std::move(state)};
}

void Connection::TraceNext(const std::string& path) { session_->TraceNext(path); }

bool Connection::InTransaction() const { return session_->InTransaction(); }

void Connection::Cancel() noexcept { session_->Cancel(); }

bool Connection::IsWaiting() const { return session_->IsWaiting(); }

void Connection::SetProgressHandler(ProgressHandler handler) {
  session_->SetProgressHandler(std::move(handler));
}

std::vector<RelationDescription> Connection::Describe() {
  std::vector<RelationDescription> relations;
  session_->Peek([&](Transaction* txn) {
    relations = DescribeRelations(session_->GetSchema().GetCatalog(), txn);
  });
  return relations;
}

}  // namespace tuff
