#include <gmock/gmock.h>

#include "execution/plan_fixture.h"
#include "execution/tracing/trace_recorder.h"
#include "support/file_size_limit.h"
#include "support/scratch_page.h"

namespace tuff {
namespace {

class TracingTest : public testing::Test, protected PlanFixture {
 protected:
  std::string Analyzed(const PlanBuilder& plan) {
    return engine_.ExplainAnalyze(plan.Build(), Txn());
  }

  std::string Traced(const PlanBuilder& plan) {
    engine_.Trace(plan.Build(), Txn(), page_.Path());
    return page_.Read();
  }

  ScratchPage page_;
};

TEST_F(TracingTest, ExplainAnalyzeShowsThatLimitStopsItsChild) {
  EXPECT_THAT(Analyzed(Scan("people").Limit(2)),
              testing::MatchesRegex(
                  "Limit 2  .estimated=2 rows=2 init=1 next=3 pages=2 time=[0-9.]+ ms.\n"
                  "└─ SeqScan people .*  .estimated=[0-9]+ rows=2 init=1 next=2 pages=2 time=.*\n"
                  "Execution time: [0-9.]+ ms"));
}

TEST_F(TracingTest, ANodeThatIsUsedTwiceIsCountedInEachPlace) {
  const PlanBuilder teams = Scan("teams");
  EXPECT_THAT(Analyzed(teams.As("a").NestedLoopJoin(teams.As("b"))),
              testing::ContainsRegex("rows=9 init=1 next=10 .*\n.*rows=3 init=1 next=4 .*\n"
                                     ".*rows=9 init=3 next=12 "));
}

TEST_F(TracingTest, ExplainAnalyzeRunsAWriteOnce) {
  Analyzed(Plan().InsertValues("teams", {{4, "grey"}}));
  EXPECT_EQ(RowsOf("teams").size(), 4U);
}

TEST_F(TracingTest, ATraceHasEachCallAndReturn) {
  EXPECT_THAT(Traced(Scan("teams").Limit(1)), testing::HasSubstr(R"(
{"event":"Init","operator":0}
{"event":"Init","operator":1}
{"event":"done","operator":1}
{"event":"done","operator":0}
{"event":"Next","operator":0}
{"event":"Next","operator":1}
{"event":"row","operator":1,"values":["1","'red'"]}
{"event":"row","operator":0,"values":["1","'red'"]}
{"event":"Next","operator":0}
{"event":"end","operator":0}
)"));
}

TEST_F(TracingTest, AFailedRunIsTracedToo) {
  EXPECT_ERROR(kDivisionByZero, "Filter", Traced(Scan("teams").Filter(1 / (Col("id") - 2) < 0)));
  EXPECT_THAT(page_.Read(),
              testing::HasSubstr(R"({"event":"error","operator":0,"text":"division)"));
}

TEST_F(TracingTest, ALongRunIsCutButGoesOn) {
  const Rows many(TraceRecorder::kMaxSteps, Tuple{1});
  CreateTable("ones", {{"n", Type::Integer()}});
  const std::string page = Traced(Plan().Values({{"n", Type::Integer()}}, many).InsertInto("ones"));
  EXPECT_THAT(page, testing::HasSubstr("{\"event\":\"cut\"}\n</script>"));
  EXPECT_EQ(RowsOf("ones").size(), many.size());
}

TEST_F(TracingTest, ABadPathIsRefusedBeforeTheRun) {
  const PlanRef remove = Scan("teams").Delete().Build();
  EXPECT_ERROR(kInvalidArgument, "must end in .html", engine_.Trace(remove, Txn(), "school.tuff"));
  EXPECT_ERROR(kIo, "No such file or directory",
               engine_.Trace(remove, Txn(), page_.Path() + "/run.html"));
  std::filesystem::create_directory(page_.Path());
  EXPECT_ERROR(kIo, "Is a directory", engine_.Trace(remove, Txn(), page_.Path()));
  EXPECT_EQ(RowsOf("teams").size(), 3U);
}

TEST_F(TracingTest, AFullDiskHidesNothingAboutTheRun) {
  const FileSizeLimit full(100);
  EXPECT_ERROR(kIo, "has run and stands", Traced(Scan("teams")));
  EXPECT_ERROR(kDivisionByZero, "Filter", Traced(Scan("teams").Filter(Col("id") / 0 < 0)));
}

}  // namespace
}  // namespace tuff
