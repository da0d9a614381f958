// A statement that fails part of the way through leaves table and indexes as they were.

#include "execution/plan_fixture.h"
#include "support/pool_tools.h"

namespace tuff {
namespace {

class FailedStatementTest : public BothWaysTest {
 protected:
  void ExpectNoTrace(ErrorCode code, std::string_view message, const PlanBuilder& plan,
                     const std::string& table = "people") {
    const std::map<RID, Tuple> before = RowsByRid(table);
    EXPECT_TRUE(ThrowsError(code, message, [&] { InOrder(plan); }));
    EXPECT_EQ(BufferPool::PinsHeldByThisThread(), 0);
    CommitAndVacuum();
    EXPECT_EQ(RowsByRid(table), before);
    EXPECT_EQ(IndexFaults(table), "");
  }

  PlanBuilder InsertAfterAGoodRow(const Tuple& row) {
    return Plan().InsertValues("people", {{5, "Ed", 1, 1}, row});
  }

  /// Runs `plan` with 0, 1, 2 ... free frames until it succeeds.
  void RunWithEverMoreFrames(const PlanBuilder& plan, const std::string& table) {
    const std::map<RID, Tuple> before = RowsByRid(table);
    size_t free_frames = 0;
    while (ThrowsError(ErrorCode::kPoolExhausted, "are pinned", [&] {
      const FrameHog hog(Allocator(), free_frames);
      InOrder(plan);
    })) {
      ASSERT_EQ(BufferPool::PinsHeldByThisThread(), 0);
      ASSERT_EQ(RowsByRid(table), before) << free_frames << " free frames";
      ASSERT_EQ(IndexFaults(table), "") << free_frames << " free frames";
      ASSERT_LE(++free_frames, BufferPool::kMinCapacity);
    }
    EXPECT_GT(free_frames, 0);
    EXPECT_EQ(IndexFaults(table), "");
  }
};

TEST_P(FailedStatementTest, ADuplicateKey) {
  constexpr ErrorCode kCode = ErrorCode::kDuplicateKey;
  ExpectNoTrace(kCode, "Insert: unique index \"people_pk\"", InsertAfterAGoodRow({1, "Fay", 1, 1}));
  ExpectNoTrace(kCode, "the key (5)", InsertAfterAGoodRow({5, "Fay", 1, 1}));
  ExpectNoTrace(kCode, "Update: ", Scan("people").Update({{"id", Col("id") % 3 + 10}}));
}

TEST_P(FailedStatementTest, AnOverflow) {
  constexpr ErrorCode kCode = ErrorCode::kOverflow;
  ExpectNoTrace(kCode, "Insert: column \"pay\"", InsertAfterAGoodRow({6, "Fay", 1, 10'000}));
  ExpectNoTrace(kCode, "Update: ", Scan("people").Update({{"id", Col("id") * 1'000'000'000}}));
  ExpectNoTrace(kCode,
                "SeqScan: ", Plan().SeqScan("people", Col("id") * 1'000'000'000 > 0).Delete());
}

TEST_P(FailedStatementTest, ATextTooLongForItsColumn) {
  ExpectNoTrace(ErrorCode::kValueTooLong, "VARCHAR(5)", InsertAfterAGoodRow({6, "Fatima", 1, 1}));
}

TEST_P(FailedStatementTest, ATextTooLongForTheLastIndex) {
  CreateIndex("teams_by_name", "teams", {1});
  ExpectNoTrace(ErrorCode::kValueTooLong, "\"teams_by_name\"",
                Scan("teams").Update({{"name", std::string(20'000, 'x')}}), "teams");
}

TEST_P(FailedStatementTest, ANullThatIsNotAllowed) {
  ExpectNoTrace(ErrorCode::kNullNotAllowed, "\"id\"", Scan("people").Update({{"id", Col("pay")}}));
}

TEST_P(FailedStatementTest, AnExhaustedPoolAtSplitsAndOverflowPages) {
  CreateTable("big", {{"key", Type::Text()}, {"n", Type::Integer()}, {"body", Type::Text()}});
  CreateIndex("big_key", "big", {0, 1}, true);
  CreateIndex("big_n", "big", {1});
  const size_t pages_when_empty = PagesInUse(Allocator());
  Rows rows;
  for (int n = 0; n < 40; ++n) {
    rows.push_back({std::string(1900, 'k'), n * 7 % 40, std::string(n % 4 * 5000, 'b')});
  }

  RunWithEverMoreFrames(Plan().InsertValues("big", rows), "big");
  EXPECT_EQ(RowsOf("big"), Sorted(rows));
  RunWithEverMoreFrames(Scan("big").Project({"key", Col("n") + 40, "body"}).InsertInto("big"),
                        "big");
  RunWithEverMoreFrames(Scan("big").Update({{"n", Col("n") + 100}}), "big");
  EXPECT_EQ(InOrder(Scan("big").Aggregate({}, {CountStar(), Min(Col("n"))})), (Rows{{80, 100}}));
  RunWithEverMoreFrames(Plan().IndexScan("big", "big_key", {}).Delete(), "big");
  CommitAndVacuum();
  EXPECT_EQ(PagesInUse(Allocator()), pages_when_empty);
}

INSTANTIATE_TEST_SUITE_P(Contracts, FailedStatementTest, testing::Bool(), BothWaysTest::Name);

}  // namespace
}  // namespace tuff
