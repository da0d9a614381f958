#include <gtest/gtest.h>

#include "grading/harness/catalog_bench.h"
#include "grading/harness/check.h"
#include "grading/harness/sample_tables.h"

namespace tuff::grading {
namespace {

// Positions in Students().
constexpr uint32_t kId = 0;
constexpr uint32_t kName = 1;
constexpr uint32_t kAge = 2;

TableSpec NoStudents() { return Students().WithRows({}); }

void RequireNotFound(const std::string& what, const std::function<void()>& call) {
  RequireError(ErrorCode::kNotFound, "catalog_missing_name", what, call);
}

TEST(CatalogTest, FindsTablesByNameAndOid) {
  CheckScenario("Creates two tables, and looks each up by name and by oid.", [] {
    CatalogBench catalog;
    const TableInfo* students = catalog.AddTable(Students());
    catalog.RequireFindable(students, "students");
    const TableInfo* enrolments = catalog.AddTable(Enrolments());
    catalog.RequireFindable(enrolments, "enrolments");
    catalog.RequireFindable(students, "students");
  });
}

TEST(CatalogTest, SharesNothingWithAnotherDatabase) {
  CheckScenario("Opens two databases, and creates the table students in each.", [] {
    CatalogBench first;
    CatalogBench second;
    first.RequireFindable(first.AddTable(NoStudents()), "students");
    RequireSuccess("catalog_own_state", "using the name in the second database", [&] {
      const TableInfo* table = second.AddTable(NoStudents());
      Require(second->GetTable("students") == table && second->GetTable(table->oid) == table,
              "catalog_own_state", "GetTable gave a table that is not the second database's");
    });
  });
}

TEST(CatalogTest, RefusesAMissingTable) {
  CheckScenario("Looks up tables that do not exist, and then creates one of them.", [] {
    CatalogBench catalog;
    const table_oid_t oid = catalog.AddTable(Students())->oid;
    RequireNotFound(R"(GetTable("enrolments"))", [&] { catalog->GetTable("enrolments"); });
    RequireNotFound(R"(GetTable("Students"))", [&] { catalog->GetTable("Students"); });
    RequireNotFound("GetTable with an unused oid", [&] { catalog->GetTable(oid + 1); });
    RequireSuccess("catalog_missing_name", "creating a table after a failed look-up of it",
                   [&] { catalog.RequireFindable(catalog.AddTable(Enrolments()), "enrolments"); });
  });
}

TEST(CatalogTest, RefusesASecondTableOfOneName) {
  CheckScenario("Creates the table students twice, and reopens the database.", [] {
    CatalogBench catalog(CatalogBench::Medium::kFile);
    const TableInfo* first = catalog.AddTable(Students());
    const table_oid_t oid = first->oid;
    RequireError(ErrorCode::kAlreadyExists, "catalog_duplicate_name", "the second CreateTable",
                 [&] { catalog->CreateTable(catalog.Txn(), "students", Enrolments().schema); });
    catalog.RequireFindable(first, "students");
    catalog.CommitAndReopen();
    RequireSuccess("catalog_not_recorded", "GetTable after reopening", [&] {
      Require(catalog->GetTable("students")->oid == oid, "catalog_failure_leaves_trace",
              "after reopening, the name leads to the table that was refused");
    });
  });
}

TEST(CatalogTest, FindsIndexesByNameAndOid) {
  CheckScenario("Creates two indexes on an empty table, and looks each up by name and oid.", [] {
    CatalogBench catalog;
    const TableInfo* students = catalog.AddTable(NoStudents());
    const IndexInfo* by_id = catalog.AddIndex("by_id", students, {kId}, true);
    const IndexInfo* by_age = catalog.AddIndex("by_age", students, {kAge, kName});
    catalog.RequireFindable(by_id, "by_id", "students");
    catalog.RequireFindable(by_age, "by_age", "students");
  });
}

TEST(CatalogTest, FillsANewIndexFromTheRows) {
  CheckScenario("Creates indexes on tables that have rows, and compares each with its table.", [] {
    CatalogBench catalog;
    const TableInfo* students = catalog.AddTable(Students());
    catalog.RequireFilled(students, catalog.AddIndex("by_age", students, {kAge}));
    catalog.RequireFilled(students, catalog.AddIndex("by_name", students, {kName, kId}, true));
    const TableInfo* numbers = catalog.AddTable(Numbers(Many(3000)));
    catalog.RequireFilled(numbers, catalog.AddIndex("by_tenth", numbers, {1}));
    Require(BufferPool::PinsHeldByThisThread() == 0, "leaked_pin",
            "CreateIndex left a page pinned");
  });
}

TEST(CatalogTest, RefusesAMissingIndex) {
  CheckScenario("Looks up indexes that do not exist, and uses a table that does not.", [] {
    CatalogBench catalog;
    const TableInfo* students = catalog.AddTable(NoStudents());
    const index_oid_t oid = catalog.AddIndex("by_id", students, {kId})->oid;
    RequireNotFound("GetIndex with an unused name",
                    [&] { catalog->GetIndex("by_age", "students"); });
    RequireNotFound("GetIndex with an unused oid", [&] { catalog->GetIndex(oid + 1); });
    RequireNotFound("GetIndex on a missing table", [&] { catalog->GetIndex("by_id", "staff"); });
    RequireNotFound("GetTableIndexes on a missing table",
                    [&] { catalog->GetTableIndexes("staff"); });
    RequireNotFound("CreateIndex on a missing table",
                    [&] { catalog->CreateIndex(catalog.Txn(), "by_id", "staff", {kId}); });
    RequireSuccess("catalog_missing_name", "creating a table after failed uses of its name",
                   [&] { catalog.AddTable(NoStudents().Named("staff")); });
    RequireSuccess("catalog_missing_name", "creating an index after a failed look-up of it", [&] {
      catalog.RequireFindable(catalog.AddIndex("by_age", students, {kAge}), "by_age", "students");
    });
  });
}

TEST(CatalogTest, IndexNamesBelongToTheirTable) {
  CheckScenario("Gives two tables an index named main each, and then one table a second.", [] {
    CatalogBench catalog;
    const TableInfo* students = catalog.AddTable(NoStudents());
    const TableInfo* alumni = catalog.AddTable(NoStudents().Named("alumni"));
    const IndexInfo* first = catalog.AddIndex("main", students, {kId});
    RequireError(ErrorCode::kNotFound, "catalog_index_name_scope", "GetIndex on the other table",
                 [&] { catalog->GetIndex("main", "alumni"); });
    RequireSuccess("catalog_index_name_scope", "using the name on another table", [&] {
      const IndexInfo* second = catalog.AddIndex("main", alumni, {kAge});
      Require(catalog->GetIndex("main", "students") == first &&
                  catalog->GetIndex("main", "alumni") == second,
              "catalog_index_name_scope", "GetIndex gave the other table's index");
    });
    RequireError(ErrorCode::kAlreadyExists, "catalog_duplicate_name",
                 "a second index named main on one table",
                 [&] { catalog->CreateIndex(catalog.Txn(), "main", "students", {kAge}); });
    catalog.RequireFindable(first, "main", "students");
  });
}

TEST(CatalogTest, NamesAreCaseSensitive) {
  CheckScenario("Creates tables, and then indexes, whose names differ only in case.", [] {
    CatalogBench catalog;
    const TableInfo* students = catalog.AddTable(NoStudents());
    catalog.AddIndex("by_id", students, {kId});
    RequireSuccess("catalog_case", "creating Students and BY_ID", [&] {
      catalog.RequireFindable(catalog.AddTable(NoStudents().Named("Students")), "Students");
      catalog.RequireFindable(catalog.AddIndex("BY_ID", students, {kId}), "BY_ID", "students");
    });
  });
}

TEST(CatalogTest, ListsATablesIndexesOldestFirst) {
  CheckScenario("Creates indexes on two tables in turn, and lists those of three tables.", [] {
    CatalogBench catalog;
    const TableInfo* students = catalog.AddTable(NoStudents());
    const TableInfo* alumni = catalog.AddTable(NoStudents().Named("alumni"));
    catalog.AddTable(Enrolments());
    IndexInfo* by_name = catalog.AddIndex("by_name", students, {kName});
    IndexInfo* of_alumni = catalog.AddIndex("by_year", alumni, {kAge});
    IndexInfo* by_age = catalog.AddIndex("by_age", students, {kAge});
    IndexInfo* by_id = catalog.AddIndex("by_id", students, {kId});
    catalog.RequireIndexes("alumni", {of_alumni});
    catalog.RequireIndexes("enrolments", {});
    catalog.RequireIndexes("students", {by_name, by_age, by_id});
  });
}

TEST(CatalogTest, AFailedCreationLeavesNoTrace) {
  CheckScenario("Asks for indexes and a table that must be refused, and reopens the database.", [] {
    CatalogBench catalog(CatalogBench::Medium::kFile);
    const TableInfo* students = catalog.AddTable(Students());
    const char* hint_id = "catalog_failure_leaves_trace";
    RequireError(ErrorCode::kDuplicateKey, "catalog_unique_lost", "the unique CreateIndex",
                 [&] { catalog->CreateIndex(catalog.Txn(), "by_age", "students", {kAge}, true); });
    RequireError(ErrorCode::kNotFound, hint_id, "GetIndex for the index that was refused",
                 [&] { catalog->GetIndex("by_age", "students"); });
    Require(catalog->GetTableIndexes("students").empty(), hint_id,
            "GetTableIndexes lists the index that was refused");
    RequireError(ErrorCode::kInvalidArgument, hint_id, "CreateTable with no columns",
                 [&] { catalog->CreateTable(catalog.Txn(), "staff", {}); });
    RequireSuccess(hint_id, "using the refused names again", [&] {
      catalog.AddTable(NoStudents().Named("staff"));
      catalog.AddIndex("by_age", students, {kAge});
    });
    RequireError(ErrorCode::kAlreadyExists, "catalog_duplicate_name", "a second index by_age",
                 [&] { catalog->CreateIndex(catalog.Txn(), "by_age", "students", {kId}); });
    catalog.CommitAndReopen();
    RequireSuccess("catalog_not_recorded", "GetIndex after reopening",
                   [&] { catalog->GetIndex("by_age", "students"); });
    Require(catalog->GetTableIndexes("students").size() == 1, hint_id,
            "after reopening, an index that was refused is there");
  });
}

TEST(CatalogTest, PointersSurviveGrowth) {
  CheckScenario("Creates 40 tables with an index each, and then looks them all up.", [] {
    CatalogBench catalog;
    std::vector<std::pair<const TableInfo*, IndexInfo*>> made;
    for (int i = 0; i < 40; ++i) {
      const TableInfo* table = catalog.AddTable(NoStudents().Named(fmt::format("t{}", i)));
      made.emplace_back(table, catalog.AddIndex("by_id", table, {kId}));
    }
    for (size_t i = 0; i < made.size(); ++i) {
      const std::string name = fmt::format("t{}", i);
      catalog.RequireFindable(made[i].first, name);
      catalog.RequireFindable(made[i].second, "by_id", name);
      catalog.RequireIndexes(name, {made[i].second});
    }
  });
}

TEST(CatalogTest, EverythingIsThereAfterReopening) {
  CheckScenario("Creates a table and an index, commits, reopens the file, and adds more.", [] {
    CatalogBench catalog(CatalogBench::Medium::kFile);
    catalog.AddIndex("by_id", catalog.AddTable(Students()), {kId}, true);
    catalog.CommitAndReopen();
    TableInfo* students = nullptr;
    IndexInfo* by_id = nullptr;
    RequireSuccess("catalog_not_recorded", "looking the table and its index up after reopening",
                   [&] {
                     students = catalog->GetTable("students");
                     by_id = catalog->GetIndex("by_id", "students");
                     Require(students != nullptr && by_id != nullptr, "catalog_not_recorded",
                             "after reopening, a look-up gave a null pointer");
                   });
    catalog.RequireFilled(students, by_id);
    RequireError(ErrorCode::kAlreadyExists, "catalog_duplicate_name",
                 "creating students again after reopening",
                 [&] { catalog->CreateTable(catalog.Txn(), "students", Students().schema); });
    catalog.RequireFindable(catalog.AddTable(Enrolments()), "enrolments");
    catalog.RequireIndexes("students", {by_id, catalog.AddIndex("by_age", students, {kAge})});
    catalog.RequireFindable(students, "students");
  });
}

TEST(CatalogTest, AnAbortUndoesCreation) {
  CheckScenario("Creates a table and an index, aborts, and creates them again.", [] {
    CatalogBench catalog;
    const TableInfo* students = catalog.AddTable(Students());
    catalog.Commit();
    catalog.AddTable(Enrolments());
    catalog.AddIndex("by_age", students, {kAge});
    catalog.Abort();
    const char* hint_id = "catalog_own_state";
    RequireError(ErrorCode::kNotFound, hint_id, "GetTable after the abort",
                 [&] { catalog->GetTable("enrolments"); });
    RequireError(ErrorCode::kNotFound, hint_id, "GetIndex after the abort",
                 [&] { catalog->GetIndex("by_age", "students"); });
    RequireSuccess(hint_id, "creating both again", [&] {
      catalog.RequireFindable(catalog.AddTable(Enrolments()), "enrolments");
      catalog.RequireIndexes("students", {catalog.AddIndex("by_age", students, {kAge})});
    });
  });
}

}  // namespace
}  // namespace tuff::grading
