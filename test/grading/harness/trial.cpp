#include "grading/harness/trial.h"

#include "catalog/index_audit.h"
#include "concurrency/statement.h"
#include "execution/contract/work_bounds.h"
#include "execution/executor_factory.h"
#include "grading/harness/diagnosis/writes.h"
#include "grading/harness/expected.h"
#include "grading/harness/oracle/plan_to_sql.h"
#include "grading/harness/report/describe.h"
#include "grading/harness/report/stack_report.h"

namespace tuff::grading {
namespace {

/// A false that comes too early is often followed by more rows, which the checker takes for a
/// restart. The early false is the mistake, so this returns the rows before it.
Rows PullUntilFalse(Trial* trial, const QueryAnswer& answer, std::vector<RID>* rids) {
  try {
    return trial->Pull(SIZE_MAX, rids);
  } catch (const ContractViolation& violation) {
    if (violation.GetBreach() != Breach::kRestartsAfterEnd ||
        trial->pulled.size() >= answer.rows.size()) {
      throw;
    }
    return trial->pulled;
  }
}

void CheckWholePass(Trial* trial, const QueryAnswer& answer) {
  std::vector<RID> rids;
  const Rows rows = PullUntilFalse(trial, answer, &rids);
  const Schema& schema = trial->plan->GetOutputSchema();
  if (!SameSequence(answer.rows, rows)) {
    const RowDiff diff = Diff(answer.rows, rows);
    if (answer.ordered || !diff.IsEmpty()) {
      throw Finding(trial->diagnose(&trial->oracle, *trial->plan, answer.rows, rows),
                    SummariseDiff("the result", diff), DescribeDiff(schema, answer.rows, rows))
          .AtRow(FirstWrongRow(answer.rows, rows, answer.ordered));
    }
  }
  for (size_t i = 0; i < answer.rids.size(); ++i) {
    if (rids[i] != answer.rids[i]) {
      throw Finding({"wrong_rid"},
                    fmt::format("row {}, {}, came with RID {}, but it is stored at {}", i + 1,
                                rows[i].ToString(), rids[i].ToString(), answer.rids[i].ToString()))
          .AtRow(i);
    }
  }
}

void CheckFirstRow(Trial* trial, const QueryAnswer& answer) {
  const ReadCounts before = trial->database.GetTransaction()->GetReadCounts();
  const Rows first = trial->Pull(1);
  ReadCounts reads = trial->database.GetTransaction()->GetReadCounts();
  reads -= before;
  if (const uint64_t read = reads.rows_scanned + reads.rows_fetched;
      read > 2 * WorkBounds::kSlack) {
    throw Finding({"buffers_rows"},
                  fmt::format("{} stored rows were read to emit the first", read));
  }
  if (first.size() != std::min<size_t>(1, answer.rows.size()) || !IsSubset(first, answer.rows)) {
    CheckWholePass(trial, answer);  // Explains it better.
    throw Finding({"wrong_values", false}, "the first row is not one of the right ones");
  }
}

/// The second set of executors starts one row after the first, so the two are never in one state.
void CheckSideBySide(Trial* trial, const QueryAnswer& answer) {
  trial->restart = "with two executors of this plan taking turns";
  trial->restart_hint_id = "static_state";
  trial->root.reset();  // New executors, so that a fault in restarting cannot be the cause.
  ExecutorHandle second(ExecutorFactory::CreateExecutor(&trial->context, *trial->plan));
  Rows first_rows = trial->Pull(1);
  Rows second_rows;
  second.Init();
  const auto pull_one = [](ExecutorHandle* executor, Rows* rows) {
    Tuple row;
    RID rid;
    const bool has_row = executor->Next(&row, &rid);
    if (has_row) {
      rows->push_back(row);
    }
    return has_row;
  };
  for (bool more = true; more;) {
    more = pull_one(&*trial->root, &first_rows);
    more = pull_one(&second, &second_rows) || more;
  }
  for (const Rows* rows : {&first_rows, &second_rows}) {
    if (const RowDiff diff = Diff(answer.rows, *rows); !diff.IsEmpty()) {
      throw Finding({"static_state"}, SummariseDiff("one result", diff),
                    DescribeDiff(trial->plan->GetOutputSchema(), answer.rows, *rows));
    }
  }
}

/// With 99 the tests' conditions accept no row, and with 2 more rows than at first.
void CheckOtherOuterValues(Trial* trial) {
  trial->restart_hint_id = "kept_across_init";
  for (const int value : {99, 2}) {
    trial->restart =
        fmt::format("after outer_value changed from {} to {} and Init was called again",
                    trial->outer_values[0].ToString(), value);
    trial->outer_values = {value};
    trial->run_state.SetOuterValues(&trial->outer_values);
    CheckWholePass(trial, ExpectedRows(trial));
  }
}

void CheckWritePass(Trial* trial, const WriteAnswer& answer, Statement* statement) {
  const int64_t count = statement->Run([&] {
    const Rows rows = trial->Pull();
    if (rows.empty()) {
      throw Finding({"count_not_emitted"}, "no row was emitted, where the count was expected")
          .AtRow(0);
    }
    return rows[0][0].GetAs<int64_t>();
  });

  const table_oid_t oid = TargetOf(*trial->plan);
  const TableSpec& table = trial->database.TableOf(oid);
  const Rows after = trial->database.ReadTable(oid);
  if (const RowDiff diff = Diff(answer.table_after, after); !diff.IsEmpty()) {
    throw Finding(DiagnoseWrite(*trial->plan, table.rows, answer.table_after, after),
                  SummariseDiff(fmt::format("afterwards, table {}", table.name), diff),
                  DescribeDiff(table.schema, answer.table_after, after))
        .AtRow(0);
  }
  const Catalog& catalog = *trial->database.GetStorage().GetCatalog();
  for (const IndexSpec& index : table.indexes) {
    if (const auto fault = AuditIndex(trial->database.GetTransaction(), *catalog.GetTable(oid),
                                      *catalog.GetIndex(index.name, table.name))) {
      const bool missing = fault->kind == IndexFault::Kind::kMissingEntry;
      throw Finding({missing ? "index_entry_missing" : "index_entry_stale"}, fault->description)
          .AtRow(0);
    }
  }
  if (count != answer.count) {
    const bool has_wrapped = count != 0 && (answer.count - count) % 256 == 0;
    throw Finding({has_wrapped ? "count_overflow" : "wrong_count"},
                  fmt::format("the table is right, but the count is {} and should be {}", count,
                              answer.count))
        .AtRow(0);
  }
}

}  // namespace

Trial::Trial(const Case& test_case, const PlanRecipe& recipe)
    : test_case(test_case),
      database(&test_case.tables),
      plan(recipe(database).Build()),
      oracle(test_case.tables, &database),
      context(database.GetTransaction(), database.GetStorage().GetCatalog(),
              database.GetStorage().GetBufferPool(), ContractChecks::kOn) {
  run_state.SetOuterValues(&outer_values);
}

Rows Trial::Pull(size_t max_rows, std::vector<RID>* rids) {
  if (!root) {
    root.emplace(ExecutorFactory::CreateExecutor(&context, *plan));
  }
  pulled.clear();
  root->Init();
  Tuple row;
  for (RID rid; pulled.size() < max_rows && root->Next(&row, &rid);) {
    pulled.push_back(row);
    if (rids != nullptr) {
      rids->push_back(rid);
    }
  }
  return pulled;
}

void TryQuery(Trial* trial) {
  Statement(trial->database.GetTransaction()).Run([&] {
    const QueryAnswer answer = ExpectedRows(trial);
    if (trial->test_case.drive == Drive::kFirstRowOnly) {
      CheckFirstRow(trial, answer);
      return;
    }
    CheckWholePass(trial, answer);
    if (trial->test_case.drive == Drive::kSideBySide) {
      CheckSideBySide(trial, answer);
    } else if (trial->test_case.drive == Drive::kCorrelated) {
      CheckOtherOuterValues(trial);
    } else if (trial->test_case.drive == Drive::kRestarts) {
      trial->restart = "after reading to the end and calling Init again";
      CheckWholePass(trial, answer);
      trial->has_restarted = true;
      for (const size_t rows : {size_t{0}, size_t{1}, answer.rows.size() / 2 + 1}) {
        trial->restart = fmt::format("after reading {} row(s) and calling Init again", rows);
        trial->Pull(rows);
        CheckWholePass(trial, answer);
      }
      trial->restart = "after calling Close twice and then Init";
      trial->root->Close();
      trial->root->Close();
      CheckWholePass(trial, answer);
    }
    trial->root->Close();
  });
}

void TryWrite(Trial* trial) {
  const WriteAnswer answer = ExpectedWrite(trial);
  if (answer.breaks_unique_index) {
    TryExpectingError(trial, ErrorCode::kDuplicateKey);
    return;
  }
  Statement first(trial->database.GetTransaction());
  CheckWritePass(trial, answer, &first);
  if (trial->test_case.drive == Drive::kRestarts) {
    first.Undo();
    trial->restart = "after the statement was undone and Init was called again";
    Statement second(trial->database.GetTransaction());
    CheckWritePass(trial, answer, &second);
  }
  trial->root->Close();
}

void TryExpectingError(Trial* trial, ErrorCode code) {
  const uint64_t throws_before = ThrowCount();
  try {
    Statement(trial->database.GetTransaction()).Run([&] { trial->Pull(); });
  } catch (const ContractViolation&) {
    // If another exception came first, the breach only follows from catching that one.
    if (ThrowCount() - throws_before <= 1) {
      throw;
    }
  } catch (const Error& error) {
    if (error.GetCode() == code) {
      return;
    }
    throw;
  }
  throw Finding(
      {"error_swallowed"},
      fmt::format("the statement should fail with \"{}\", but it ran to its end", ToString(code)));
}

}  // namespace tuff::grading
