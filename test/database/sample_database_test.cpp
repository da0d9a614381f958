#include "database/sample_database.h"

#include <gtest/gtest.h>

#include "execution/execution_engine.h"
#include "execution/plan_builder.h"
#include "support/random.h"
#include "support/test_database.h"

namespace tuff {
namespace {

constexpr int kFewStudents = 300;

class SampleDatabaseTest : public testing::Test, protected TestDatabase {
 protected:
  /// How many rows of `table` have a `column` that is the id of a row in `target`.
  Rows CountReferences(const std::string& table, const char* column, const std::string& target) {
    const PlanRef plan = PlanBuilder(GetCatalog())
                             .SeqScan(table, {}, {column})
                             .NestedIndexJoin(target, target + "_pk", {column})
                             .Aggregate({}, {CountStar()})
                             .Build();
    return ExecutionEngine(Storage()).ExecuteAndCollect(plan, Txn());
  }
};

TEST_F(SampleDatabaseTest, LoadsAtFullSizeThroughASmallPool) {
  const int students = Rounds(20'000);
  EXPECT_EQ(LoadSampleDatabase(GetCatalog(), Txn(), students), 8 + 96 + 6 * students);
  EXPECT_EQ(IndexFaults("students"), "");
}

TEST_F(SampleDatabaseTest, IsTheSameEverywhere) {
  LoadSampleDatabase(GetCatalog(), Txn(), 1000);
  EXPECT_EQ(RowsOf("students").back(),
            (Tuple{1000, "Jonas Yilmaz", Day("2004-06-30"), 6, Dec("2.78")}));
}

TEST_F(SampleDatabaseTest, EveryReferenceLeadsToARow) {
  LoadSampleDatabase(GetCatalog(), Txn(), kFewStudents);
  EXPECT_EQ(CountReferences("courses", "department_id", "departments"), Rows{{96}});
  EXPECT_EQ(CountReferences("enrollments", "course_id", "courses"), Rows{{5 * kFewStudents}});
  EXPECT_EQ(CountReferences("enrollments", "student_id", "students"), Rows{{5 * kFewStudents}});
}

}  // namespace
}  // namespace tuff
