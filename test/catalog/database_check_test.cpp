#include "catalog/database_check.h"

#include <gmock/gmock.h>

#include "common/error.h"
#include "support/test_database.h"

namespace tuff {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

/// A sound table with an index, for each test to spoil in its own way.
class DatabaseCheckTest : public testing::Test {
 protected:
  DatabaseCheckTest() {
    database_.CreateTable("t", {{"n", Type::Integer()}}, {{1}, {2}});
    database_.CreateIndex("i", "t", {0});
    database_.Commit();
  }

  std::vector<std::string> CommitAndCheck() {
    database_.Txn()->Commit();
    return CheckDatabase(database_.Storage());
  }

  TestDatabase database_;
};

TEST_F(DatabaseCheckTest, FindsNothingInASoundDatabase) {
  database_.Delete("t", database_.Insert("t", {3}));
  EXPECT_THAT(CommitAndCheck(), testing::IsEmpty());
}

TEST_F(DatabaseCheckTest, ReportsAStaleIndexEntry) {
  database_.Heap("t")->MarkDelete(database_.Txn(), database_.Insert("t", {3}));
  EXPECT_THAT(CommitAndCheck(), ElementsAre(HasSubstr(R"(2 row(s), but its index "i" has 3)")));
}

TEST_F(DatabaseCheckTest, ReportsAMissingIndexEntry) {
  database_.Heap("t")->InsertTuple(database_.Txn(), {3});
  EXPECT_THAT(CommitAndCheck(), ElementsAre(HasSubstr(R"(index "i" has no entry with key (3))")));
}

TEST_F(DatabaseCheckTest, ReportsAPageThatBelongsToNothing) {
  const page_id_t stray = database_.Allocator()->Allocate(PageKind::kHeap).GetPageId();
  EXPECT_THAT(CommitAndCheck(), ElementsAre(AllOf(HasSubstr(fmt::format("from page {} on", stray)),
                                                  HasSubstr("neither free nor in use"))));
}

}  // namespace
}  // namespace tuff
