#include "catalog/catalog.h"

#include "catalog/index_audit.h"
#include "common/text.h"
#include "support/errors.h"
#include "support/pool_tools.h"
#include "support/test_database.h"

namespace tuff {
namespace {

Schema PetSchema() { return {{"id", Type::Integer(), false}, {"name", Type::Text()}}; }

Schema NumberedColumns(size_t count) {
  std::vector<Column> columns;
  while (columns.size() < count) {
    columns.push_back({"c" + std::to_string(columns.size()), Type::Integer()});
  }
  return Schema(columns);
}

/// Starts with a committed table "pets", in which the last name repeats the first.
class CatalogTest : public testing::Test, protected TestDatabase {
 protected:
  CatalogTest() : TestDatabase(Durability::kDurable) {
    for (int id = 0; id <= 40; ++id) {
      pets_.push_back({id, fmt::format("{:1000}", id % 40)});
    }
    CreateTable("pets", PetSchema(), pets_);
    Commit();
  }

  std::string IndexNames() {
    return Join(GetCatalog()->GetTableIndexes("pets"), [](const IndexInfo* i) { return i->name; });
  }
  size_t PagesAfterVacuum() {
    CommitAndVacuum();
    return PagesInUse(Allocator());
  }

  Rows pets_;
};

TEST_F(CatalogTest, ATableIsTheSameAfterReopening) {
  const Schema schema{{"flag", Type::Boolean(), false},
                      {"naïve name", Type::Varchar(7)},
                      {"price", Type::Decimal(9, 3)},
                      {"at", Type::Timestamp()}};
  const Rows rows{{true, "é", Dec("1.500"), Moment("2024-02-29 12:00")}};
  const table_oid_t oid = CreateTable("Tablé", schema, rows)->oid;
  Commit();
  Reopen();
  EXPECT_EQ(GetCatalog()->GetTable(oid)->name, "Tablé");
  EXPECT_EQ(GetCatalog()->GetTable(oid)->schema, schema);
  EXPECT_EQ(RowsOf("Tablé"), rows);
}

TEST_F(CatalogTest, IndexesAreTheSameAfterReopening) {
  const index_oid_t oid = CreateIndex("z", "pets", {1, 0})->oid;
  CreateIndex("a", "pets", {0}, true);
  Commit();
  Reopen();
  EXPECT_EQ(IndexNames(), "z, a");
  EXPECT_EQ(GetCatalog()->GetIndex(oid)->key_attrs, (std::vector<uint32_t>{1, 0}));
  EXPECT_EQ(IndexFaults("pets"), "");
  EXPECT_ERROR(kDuplicateKey, "\"a\"", Insert("pets", {1, "Rex"}));
}

TEST_F(CatalogTest, OidsGoOnRisingAfterReopening) {
  const index_oid_t oid = CreateIndex("i", "pets", {0})->oid;
  Commit();
  Reopen();
  EXPECT_GT(CreateTable("more", PetSchema())->oid, oid);
}

TEST_F(CatalogTest, TheWidestTableIsKept) {
  const Schema widest = NumberedColumns(CatalogStore::kMaxColumns);
  Tuple row;
  row.Resize(widest.Size());
  row[widest.Size() - 1] = 7;
  CreateTable("widest", widest, {row});
  Commit();
  Reopen();
  EXPECT_EQ(GetCatalog()->GetTable("widest")->schema, widest);
  EXPECT_EQ(RowsOf("widest"), Rows{row});
}

TEST_F(CatalogTest, AnAbortForgetsTablesAndIndexesAndFreesTheirPages) {
  const size_t pages = PagesInUse(Allocator());
  const table_oid_t oid = CreateTable("more", PetSchema(), {{1, std::string(30'000, 'x')}})->oid;
  CreateIndex("i", "more", {0});
  CreateIndex("i", "pets", {1});
  Abort();
  EXPECT_ERROR(kNotFound, "no table", GetCatalog()->GetTable("more"));
  EXPECT_ERROR(kNotFound, "no table", GetCatalog()->GetTable(oid));
  EXPECT_EQ(IndexNames(), "");
  EXPECT_EQ(PagesAfterVacuum(), pages);
}

TEST_F(CatalogTest, WhatWasNotCommittedIsGoneAfterReopening) {
  CreateTable("more", PetSchema());
  CreateIndex("i", "pets", {0});
  Reopen();
  EXPECT_ERROR(kNotFound, "no table", GetCatalog()->GetTable("more"));
  EXPECT_EQ(IndexNames(), "");
}

TEST_F(CatalogTest, AFailedStatementTakesItsTablesAndIndexesWithIt) {
  const size_t pages = PagesInUse(Allocator());
  FailStatement([&] {
    CreateTable("more", PetSchema(), pets_);
    CreateIndex("i", "more", {0});
    CreateIndex("i", "pets", {0});
  });
  EXPECT_ERROR(kNotFound, "no table", GetCatalog()->GetTable("more"));
  EXPECT_EQ(IndexNames(), "");
  EXPECT_EQ(PagesAfterVacuum(), pages);
}

TEST_F(CatalogTest, AFailedUniqueIndexLeavesItsNameAndPagesFree) {
  const size_t pages = PagesInUse(Allocator());
  EXPECT_ERROR(kDuplicateKey, "\"i\"", CreateIndex("i", "pets", {1}, true));
  EXPECT_EQ(PagesAfterVacuum(), pages);

  EXPECT_ERROR(kDuplicateKey, "\"i\"", CreateIndex("i", "pets", {1}, true));
  CreateIndex("i", "pets", {1});
  Commit();
  Reopen();
  EXPECT_FALSE(GetCatalog()->GetIndex("i", "pets")->unique);
  EXPECT_EQ(IndexFaults("pets"), "");
}

TEST_F(CatalogTest, RunningOutOfFramesLeavesNoTraceOfATableOrIndex) {
  const size_t pages = PagesInUse(Allocator());
  size_t failures = 0;
  for (size_t free_frames = 0; free_frames < BufferPool::kMinCapacity; ++free_frames) {
    const auto fails = [&](FunctionRef<void()> create) {
      const FrameHog hog(Allocator(), free_frames);
      return static_cast<bool>(ThrowsError(ErrorCode::kPoolExhausted, "", create));
    };
    if (fails([&] { CreateIndex("i", "pets", {1}); })) {
      ++failures;
      EXPECT_EQ(IndexNames(), "");
    }
    if (fails([&] { CreateTable("more", NumberedColumns(200)); })) {
      EXPECT_ERROR(kNotFound, "no table", GetCatalog()->GetTable("more"));
    }
    Abort();
    EXPECT_EQ(PagesAfterVacuum(), pages) << free_frames << " free frames";
  }
  EXPECT_EQ(failures, 3);
}

TEST_F(CatalogTest, RefusesAnUnusableTable) {
  const Column column{"c", Type::Integer()};
  EXPECT_ERROR(kAlreadyExists, "\"pets\"", CreateTable("pets", {column}));
  EXPECT_ERROR(kInvalidArgument, "not empty", CreateTable("", {column}));
  EXPECT_ERROR(kInvalidArgument, "UTF-8", CreateTable("\xFF", {column}));
  EXPECT_ERROR(kLimitExceeded, "255 bytes", CreateTable(std::string(256, 'x'), {column}));
  EXPECT_ERROR(kInvalidArgument, "has 0 columns", CreateTable("t", {}));
  EXPECT_ERROR(kLimitExceeded, "has 1601 columns", CreateTable("t", NumberedColumns(1601)));
  EXPECT_ERROR(kInvalidArgument, "two columns named \"c\"", CreateTable("t", {column, column}));
  EXPECT_ERROR(kInvalidArgument, "has no type", CreateTable("t", {{"c", Type()}}));
}

TEST_F(CatalogTest, RefusesAnUnusableIndex) {
  CreateIndex("i", "pets", {0});
  EXPECT_ERROR(kAlreadyExists, "\"i\"", CreateIndex("i", "pets", {1}));
  EXPECT_ERROR(kNotFound, "\"Pets\"", CreateIndex("j", "Pets", {0}));
  EXPECT_ERROR(kInvalidArgument, "has 0 columns", CreateIndex("j", "pets", {}));
  EXPECT_ERROR(kInvalidArgument, "position 2", CreateIndex("j", "pets", {2}));
  EXPECT_ERROR(kLimitExceeded, "1 to 32", CreateIndex("j", "pets", std::vector<uint32_t>(33)));
  EXPECT_ERROR(kValueTooLong, "allows 2010", CreateIndex("j", "pets", {1, 1, 1}));
  EXPECT_EQ(IndexNames(), "i");
}

TEST_F(CatalogTest, AnAuditFindsMissingAndStaleEntries) {
  const IndexInfo* index = CreateIndex("i", "pets", {0});
  const auto audit = [&] { return AuditIndex(Txn(), *GetCatalog()->GetTable("pets"), *index); };
  const RID rid = Heap("pets")->InsertTuple(Txn(), {99, "Rex"});
  EXPECT_EQ(audit().value().kind, IndexFault::Kind::kMissingEntry);
  index->index->InsertEntry(Txn(), {99}, rid);
  EXPECT_FALSE(audit().has_value());
  Heap("pets")->MarkDelete(Txn(), rid);
  EXPECT_EQ(audit().value().kind, IndexFault::Kind::kStaleEntry);
}

}  // namespace
}  // namespace tuff
