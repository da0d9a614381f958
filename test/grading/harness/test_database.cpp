#include "grading/harness/test_database.h"

#include <algorithm>

#include "catalog/index_audit.h"
#include "execution/plans/values_plan_node.h"
#include "grading/harness/diagnosis/exceptions.h"

namespace tuff::grading {
namespace {

/// Small, so that a large table does not fit and an executor that hoards pins runs out.
constexpr size_t kTestPoolPages = 32;
constexpr table_oid_t kFirstMadeUpOid = 1'000'000;

void RequireOfCatalog(bool holds, std::string_view call) {
  if (!holds) {
    throw Error(ErrorCode::kInternal, "{} gave a wrong answer", call);
  }
}

std::vector<RID> MakeUpRids(size_t count) {
  std::vector<RID> rids;
  for (size_t row = 0; row < count; ++row) {
    rids.push_back({static_cast<page_id_t>(1 + row / 100), static_cast<slot_id_t>(row % 100)});
  }
  return rids;
}

}  // namespace

TestDatabase::TestDatabase(const std::vector<TableSpec>* tables)
    : storage_({.pool_pages = kTestPoolPages}), txn_(storage_.Begin()) {
  for (const TableSpec& spec : *tables) {
    if (!spec.stored && !spec.declared) {
      tables_.push_back({&spec, static_cast<table_oid_t>(kFirstMadeUpOid + tables_.size()),
                         MakeUpRids(spec.rows.size())});
      continue;
    }
    try {
      tables_.push_back(AddToCatalog(spec));
    } catch (...) {
      Finding finding = ExplainCurrentException();
      finding.summary = "this test waits for the catalog: " + finding.summary;
      finding.diagnosis = {"waiting_for_catalog"};
      finding.unfinished_task = "catalog";
      throw Finding(finding);
    }
  }
}

TestDatabase::Table TestDatabase::AddToCatalog(const TableSpec& spec) {
  // The catalog may be a student's. Its faults must not be blamed on the executor under test.
  Catalog& catalog = *storage_.GetCatalog();
  const TableInfo* made = catalog.CreateTable(txn_.get(), spec.name, spec.schema);
  RequireOfCatalog(
      made != nullptr && catalog.GetTable(spec.name) == made && catalog.GetTable(made->oid) == made,
      "CreateTable or GetTable");
  Table table{&spec, made->oid, MakeUpRids(spec.rows.size())};
  for (size_t row = 0; spec.stored && row < spec.rows.size(); ++row) {
    table.rids[row] = made->heap->InsertTuple(txn_.get(), spec.rows[row]);
  }

  std::vector<IndexInfo*> created;
  for (const IndexSpec& index : spec.indexes) {
    std::vector<uint32_t> positions;
    for (const std::string& column : index.columns) {
      positions.push_back(static_cast<uint32_t>(spec.schema.PositionOf(column)));
    }
    IndexInfo* added =
        catalog.CreateIndex(txn_.get(), index.name, spec.name, positions, index.unique);
    RequireOfCatalog(added != nullptr && added->unique == index.unique &&
                         catalog.GetIndex(index.name, spec.name) == added &&
                         catalog.GetIndex(added->oid) == added &&
                         !AuditIndex(txn_.get(), *made, *added),
                     "CreateIndex or GetIndex");
    index_specs_[added->oid] = &index;
    created.push_back(added);
  }
  if (spec.stored) {
    const std::vector<IndexInfo*> listed = catalog.GetTableIndexes(spec.name);
    RequireOfCatalog(
        std::is_permutation(listed.begin(), listed.end(), created.begin(), created.end()),
        "GetTableIndexes");
  }
  return table;
}

PlanBuilder TestDatabase::Rows(const std::string& table, const std::vector<std::string>& columns) {
  const Table& found = Find(table);
  Schema schema = found.spec->schema;
  std::vector<Tuple> rows = found.spec->rows;
  if (!columns.empty()) {
    std::vector<Column> chosen;
    rows.assign(rows.size(), Tuple());
    for (const std::string& name : columns) {
      const size_t position = schema.PositionOf(name);
      chosen.push_back(schema[position]);
      for (size_t row = 0; row < rows.size(); ++row) {
        rows[row].Append(found.spec->rows[row][position]);
      }
    }
    schema = Schema(std::move(chosen));
  }
  return Plan()
      .From(std::make_shared<ValuesPlanNode>(schema, std::move(rows), table,
                                             ValuesPlanNode::Origin{found.oid, found.rids}))
      .As(table);
}

std::vector<Tuple> TestDatabase::Literals(const std::string& table) {
  return Find(table).spec->rows;
}

Expr TestDatabase::WatchStack(const Expr& predicate) {
  return Lambda("watch_stack", {predicate}, [this](const Tuple& verdict) {
    const auto frame = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
    lowest_frame_ = std::min(lowest_frame_, frame);
    highest_frame_ = std::max(highest_frame_, frame);
    return verdict[0].IsTrue();
  });
}

const TableSpec& TestDatabase::TableOf(table_oid_t oid) const { return *Find(oid).spec; }

const std::vector<RID>& TestDatabase::RidsOf(table_oid_t oid) const { return Find(oid).rids; }

std::vector<Tuple> TestDatabase::ReadTable(table_oid_t oid) {
  std::vector<Tuple> rows;
  for (auto it = storage_.GetCatalog()->GetTable(oid)->heap->Scan(txn_.get()); it.Next();) {
    rows.push_back(it.View().ToTuple());
  }
  return rows;
}

const TestDatabase::Table& TestDatabase::Find(const std::string& name) const {
  for (const Table& table : tables_) {
    if (table.spec->name == name) {
      return table;
    }
  }
  throw Error(ErrorCode::kNotFound, "the test has no table \"{}\"", name);
}

const TestDatabase::Table& TestDatabase::Find(table_oid_t oid) const {
  for (const Table& table : tables_) {
    if (table.oid == oid) {
      return table;
    }
  }
  throw Error(ErrorCode::kNotFound, "the test has no table with oid {}", oid);
}

}  // namespace tuff::grading
