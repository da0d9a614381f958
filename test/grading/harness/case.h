#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "common/error.h"
#include "execution/plan_builder.h"

namespace tuff::grading {

struct IndexSpec {
  std::string name;
  std::vector<std::string> columns;
  bool unique = false;
};

/// A table for a test to run on.
struct TableSpec {
  std::string name;
  Schema schema;
  std::vector<Tuple> rows;
  std::vector<IndexSpec> indexes;
  /// Whether it is in the database. If not, it exists only as Values and needs no catalog.
  bool stored = false;
  /// Whether the catalog knows it and its indexes, though only SQLite and Values have its rows.
  bool declared = false;

  /// The same table in the database, with these indexes.
  TableSpec Stored(std::vector<IndexSpec> with_indexes = {}) const {
    return {name, schema, rows, std::move(with_indexes), true};
  }
  /// The same table in the catalog, with these indexes, for a plan that is never executed.
  TableSpec Declared(std::vector<IndexSpec> with_indexes = {}) const {
    return {name, schema, rows, std::move(with_indexes), false, true};
  }
  TableSpec Named(std::string new_name) const {
    return {std::move(new_name), schema, rows, indexes, stored, declared};
  }
  TableSpec WithRows(std::vector<Tuple> new_rows) const {
    return {name, schema, std::move(new_rows), indexes, stored, declared};
  }
};

/// What a test builds its plan from.
class Inputs {
 public:
  virtual ~Inputs() = default;

  /// An empty builder, for a plan that starts at a stored table.
  virtual PlanBuilder Plan() = 0;

  /// A supplied child that emits a table's rows, or some of their columns, with their RIDs. It
  /// stands in for a scan, so that no test depends on another task's executor.
  virtual PlanBuilder Rows(const std::string& table,
                           const std::vector<std::string>& columns = {}) = 0;

  virtual const Catalog& GetCatalog() = 0;

  virtual std::vector<Tuple> Literals(const std::string& table) = 0;

  /// `predicate`, and a note of how deep the call stack is each time it is evaluated.
  virtual Expr WatchStack(const Expr& predicate) = 0;
};

using PlanRecipe = std::function<PlanBuilder(Inputs&)>;

struct Trial;

/// Runs a trial, and throws a Finding if something is wrong.
using Examiner = std::function<void(Trial*)>;

/// How the executors are called.
enum class Drive {
  kOnce,
  /// Init is called again after the end, part of the way through, and after Close. A plan that
  /// writes is run, undone and run again.
  kRestarts,
  /// Only the first row is asked for, which must be among the first few in the table.
  kFirstRowOnly,
  /// The whole case is run again, with new executors and a new database.
  kTwice,
  /// After a pass alone, the query is run by two sets of executors that take turns.
  kSideBySide,
  /// The query is run as a correlated subquery is: OuterValue() changes, and Init is called again.
  kCorrelated,
};

/// A plan and its input. The right answer is not written down: SQLite gives it.
struct Case {
  Case(std::vector<TableSpec> tables, PlanRecipe plan)
      : tables(std::move(tables)), plan(std::move(plan)) {}

  Case&& Driven(Drive how) && {
    drive = how;
    return std::move(*this);
  }

  /// For an error that SQLite would not raise.
  Case&& Failing(ErrorCode code) && {
    error = code;
    return std::move(*this);
  }

  /// For a case that takes more than running the plan and comparing its rows.
  Case&& ExaminedBy(Examiner own) && {
    examine = std::move(own);
    return std::move(*this);
  }

  /// If this case fails and `easier` passes, the difference between them is the cause: `hint_id`.
  Case&& Unlike(PlanRecipe easier, std::string hint_id) && {
    control = std::move(easier);
    control_hint_id = std::move(hint_id);
    return std::move(*this);
  }

  /// The same, for this plan on easier tables.
  Case&& UnlikeOn(std::vector<TableSpec> easier, std::string hint_id) && {
    control_tables = std::move(easier);
    return std::move(*this).Unlike(plan, std::move(hint_id));
  }

  std::vector<TableSpec> tables;
  PlanRecipe plan;
  Drive drive = Drive::kOnce;
  std::optional<ErrorCode> error;
  Examiner examine;
  PlanRecipe control;
  std::optional<std::vector<TableSpec>> control_tables;
  std::string control_hint_id;
};

}  // namespace tuff::grading
