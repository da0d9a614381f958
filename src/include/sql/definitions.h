#pragma once

#include <optional>
#include <string>
#include <vector>

#include "catalog/catalog.h"
#include "execution/optimizer/statistics.h"
#include "sql/parser/ast.h"

namespace tuff {

struct ViewDefinition {
  std::string name;
  std::vector<std::string> columns;
  std::string query;
  /// The tables and views that the query reads, directly or not.
  std::vector<std::string> uses;
};

struct CheckDefinition {
  std::string name;
  std::string condition;
};

/// The schema as SQL sees it: the catalog, and the views, defaults, checks and statistics that are
/// kept as its annotations. Tables, indexes and views share one set of names, as in PostgreSQL.
/// A change locks the names that it sets or depends on.
class Definitions {
 public:
  Definitions(Catalog* catalog, Transaction* txn) : catalog_(catalog), txn_(txn) {}

  // Null or nothing if there is none.
  TableInfo* FindTable(const std::string& name) const { return catalog_->FindTable(name); }
  IndexInfo* FindIndex(const std::string& name) const;
  std::optional<ViewDefinition> FindView(const std::string& name) const;
  std::optional<ast::ObjectKind> KindOf(const std::string& name) const;

  /// Throws SqlError if there is none, with a suggestion.
  TableInfo& GetTable(const ast::Name& name) const;
  [[noreturn]] void FailOnUnknownTable(const ast::Name& name) const;
  std::vector<std::string> NamesOf(ast::ObjectKind kind) const;

  std::vector<ViewDefinition> GetViews() const;
  void AddView(const ViewDefinition& view) const;
  void RemoveView(const std::string& name) const;

  /// For each column, as SQL; empty where there is none.
  std::vector<std::string> GetDefaults(const TableInfo& table) const;
  void AddDefault(const TableInfo& table, const std::string& column,
                  const std::string& value) const;

  std::vector<CheckDefinition> GetChecks(const TableInfo& table) const;
  void AddCheck(const TableInfo& table, const CheckDefinition& check) const;

  Statistics GetStatistics() const;
  void SetStatistics(const TableInfo& table, const TableStatistics& statistics) const;

 private:
  Catalog* catalog_;
  Transaction* txn_;
};

/// "table", "index" or "view".
std::string_view ToString(ast::ObjectKind kind);

/// Throws SqlError if there is no such column, with a suggestion.
size_t PositionOfColumn(const Schema& schema, const ast::Name& name);

}  // namespace tuff
