#include "sql/definitions.h"

#include <algorithm>
#include <array>

#include "common/text.h"
#include "concurrency/transaction.h"
#include "sql/sql_error.h"

namespace tuff {
namespace {

// The kinds of annotation. A view has three, under its name. These are stored in database files.
constexpr const char* kViewQuery = "view";
constexpr const char* kViewColumns = "view columns";
constexpr const char* kViewUses = "view uses";
constexpr const char* kColumnDefault = "default";
constexpr const char* kTableCheck = "check";
constexpr const char* kTableStatistics = "statistics";

constexpr table_oid_t kNoTable = 0;

/// Each name ends in a NUL, which SQL text cannot hold.
std::string PackNames(const std::vector<std::string>& names) {
  const auto with_nul = [](const std::string& name) { return name + '\0'; };
  return Join(names, with_nul, "");
}

std::vector<std::string> UnpackNames(std::string_view packed) {
  std::vector<std::string> names;
  for (size_t end = 0; (end = packed.find('\0')) != std::string_view::npos;
       packed.remove_prefix(end + 1)) {
    names.emplace_back(packed.substr(0, end));
  }
  return names;
}

std::string TextNamed(const std::vector<Annotation>& annotations, const std::string& name) {
  const auto found = std::find_if(annotations.begin(), annotations.end(),
                                  [&](const Annotation& a) { return a.name == name; });
  return found == annotations.end() ? "" : found->text;
}

}  // namespace

IndexInfo* Definitions::FindIndex(const std::string& name) const {
  for (const TableInfo* table : catalog_->ListTables()) {
    for (IndexInfo* index : catalog_->GetTableIndexes(table->name)) {
      if (index->name == name) {
        return index;
      }
    }
  }
  return nullptr;
}

std::optional<ViewDefinition> Definitions::FindView(const std::string& name) const {
  const auto part = [&](const char* kind) {
    return TextNamed(catalog_->GetAnnotations().Read(txn_, kNoTable, kind), name);
  };
  std::string query = part(kViewQuery);
  if (query.empty()) {
    return std::nullopt;
  }
  return ViewDefinition{name, UnpackNames(part(kViewColumns)), std::move(query),
                        UnpackNames(part(kViewUses))};
}

std::optional<ast::ObjectKind> Definitions::KindOf(const std::string& name) const {
  if (FindTable(name) != nullptr) {
    return ast::ObjectKind::kTable;
  }
  if (FindIndex(name) != nullptr) {
    return ast::ObjectKind::kIndex;
  }
  return FindView(name) ? std::optional(ast::ObjectKind::kView) : std::nullopt;
}

TableInfo& Definitions::GetTable(const ast::Name& name) const {
  if (TableInfo* table = FindTable(name.text)) {
    return *table;
  }
  if (FindView(name.text)) {
    throw SqlError(ErrorCode::kNotSupported, name.position,
                   "\"{}\" is a view, and this is not supported on views", name.text);
  }
  FailOnUnknownTable(name);
}

void Definitions::FailOnUnknownTable(const ast::Name& name) const {
  std::vector<std::string> known = NamesOf(ast::ObjectKind::kTable);
  const std::vector<std::string> views = NamesOf(ast::ObjectKind::kView);
  known.insert(known.end(), views.begin(), views.end());
  throw SqlError(ErrorCode::kNotFound, name.position, "there is no table \"{}\"{}", name.text,
                 Suggestion(name.text, known));
}

std::vector<std::string> Definitions::NamesOf(ast::ObjectKind kind) const {
  std::vector<std::string> names;
  if (kind == ast::ObjectKind::kView) {
    for (const Annotation& view : catalog_->GetAnnotations().Read(txn_, kNoTable, kViewQuery)) {
      names.push_back(view.name);
    }
    return names;
  }
  for (const TableInfo* table : catalog_->ListTables()) {
    if (kind == ast::ObjectKind::kTable) {
      names.push_back(table->name);
      continue;
    }
    for (const IndexInfo* index : catalog_->GetTableIndexes(table->name)) {
      names.push_back(index->name);
    }
  }
  return names;
}

std::vector<ViewDefinition> Definitions::GetViews() const {
  const Annotations annotations = catalog_->GetAnnotations();
  const std::vector<Annotation> columns = annotations.Read(txn_, kNoTable, kViewColumns);
  const std::vector<Annotation> uses = annotations.Read(txn_, kNoTable, kViewUses);
  std::vector<ViewDefinition> views;
  for (const Annotation& view : annotations.Read(txn_, kNoTable, kViewQuery)) {
    views.push_back({view.name, UnpackNames(TextNamed(columns, view.name)), view.text,
                     UnpackNames(TextNamed(uses, view.name))});
  }
  return views;
}

void Definitions::AddView(const ViewDefinition& view) const {
  txn_->LockName(view.name, LockMode::kRedefine);
  for (const std::string& used : view.uses) {
    txn_->LockName(used, LockMode::kIntention);
  }
  const Annotations annotations = catalog_->GetAnnotations();
  annotations.Add(txn_, {kNoTable, kViewQuery, view.name, view.query});
  annotations.Add(txn_, {kNoTable, kViewColumns, view.name, PackNames(view.columns)});
  annotations.Add(txn_, {kNoTable, kViewUses, view.name, PackNames(view.uses)});
}

void Definitions::RemoveView(const std::string& name) const {
  txn_->LockName(name, LockMode::kRedefine);
  catalog_->GetAnnotations().Remove(
      txn_, [&](const Annotation& a) { return a.table_oid == kNoTable && a.name == name; });
}

std::vector<std::string> Definitions::GetDefaults(const TableInfo& table) const {
  const std::vector<Annotation> stored =
      catalog_->GetAnnotations().Read(txn_, table.oid, kColumnDefault);
  std::vector<std::string> defaults;
  for (const Column& column : table.schema) {
    defaults.push_back(TextNamed(stored, column.name));
  }
  return defaults;
}

void Definitions::AddDefault(const TableInfo& table, const std::string& column,
                             const std::string& value) const {
  catalog_->GetAnnotations().Add(txn_, {table.oid, kColumnDefault, column, value});
}

std::vector<CheckDefinition> Definitions::GetChecks(const TableInfo& table) const {
  std::vector<CheckDefinition> checks;
  for (const Annotation& check : catalog_->GetAnnotations().Read(txn_, table.oid, kTableCheck)) {
    checks.push_back({check.name, check.text});
  }
  return checks;
}

void Definitions::AddCheck(const TableInfo& table, const CheckDefinition& check) const {
  catalog_->GetAnnotations().Add(txn_, {table.oid, kTableCheck, check.name, check.condition});
}

Statistics Definitions::GetStatistics() const {
  Statistics statistics;
  for (const Annotation& stored : catalog_->GetAnnotations().ReadAll(txn_, kTableStatistics)) {
    statistics[stored.table_oid] = TableStatistics::Decode(stored.text);
  }
  return statistics;
}

void Definitions::SetStatistics(const TableInfo& table, const TableStatistics& statistics) const {
  txn_->LockName(table.name, LockMode::kIntention);
  txn_->LockName(PackNames({table.name, kTableStatistics}), LockMode::kRedefine);
  const Annotations annotations = catalog_->GetAnnotations();
  annotations.Remove(txn_, [&](const Annotation& a) {
    return a.table_oid == table.oid && a.kind == kTableStatistics;
  });
  annotations.Add(txn_, {table.oid, kTableStatistics, "", statistics.Encode()});
}

std::string_view ToString(ast::ObjectKind kind) {
  static constexpr std::array kWords = {"table", "index", "view"};
  return kWords.at(static_cast<size_t>(kind));
}

size_t PositionOfColumn(const Schema& schema, const ast::Name& name) {
  std::vector<std::string> known;
  for (const Column& column : schema) {
    if (column.name == name.text) {
      return known.size();
    }
    known.push_back(column.name);
  }
  throw SqlError(ErrorCode::kNotFound, name.position, "there is no column \"{}\"{}", name.text,
                 Suggestion(name.text, known));
}

}  // namespace tuff
