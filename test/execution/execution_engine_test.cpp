#include <stdexcept>

#include "execution/plan_fixture.h"

namespace tuff {
namespace {

class ExecutionEngineTest : public BothWaysTest {
 protected:
  PlanBuilder TeamIds() { return Plan().SeqScan("teams", {}, {"id"}); }

  /// The rows that `results` has yet to give in its current pass.
  static Rows Rest(ResultSet* results) {
    Rows rows;
    for (Tuple row; results->Next(&row);) {
      rows.push_back(row);
    }
    return rows;
  }
  static Rows WholePass(ResultSet* results) {
    Rows rows;
    for (const Tuple& row : *results) {
      rows.push_back(row);
    }
    return rows;
  }
  static Tuple One(ResultSet* results) {
    Tuple row;
    EXPECT_TRUE(results->Next(&row));
    return row;
  }
};

TEST_P(ExecutionEngineTest, ExecuteRunsThePlanToItsEnd) {
  engine_.Execute(Scan("teams").Delete().Build(), Txn());
  EXPECT_EQ(RowsOf("teams"), Rows{});
}

TEST_P(ExecutionEngineTest, AnErrorNamesTheOperatorThatFailedAndNoOther) {
  try {
    InOrder(TeamIds().Filter(6 / (Col("id") - 2) < 0).Limit(9));
    FAIL() << "nothing was thrown";
  } catch (const Error& error) {
    EXPECT_EQ(error.GetOperator(), "Filter");
    EXPECT_STREQ(error.what(), "Filter: division by zero");
  }
}

TEST_P(ExecutionEngineTest, AStandardExceptionBecomesAnError) {
  const Expr fails = Lambda("f", {}, [](const Tuple&) -> bool { throw std::out_of_range("oops"); });
  EXPECT_ERROR(kInternal, "SeqScan: oops", InOrder(Plan().SeqScan("teams", fails)));
}

TEST_P(ExecutionEngineTest, AStubsExceptionKeepsItsClass) {
  const Expr stub = Lambda("f", {}, [](const Tuple&) -> bool { throw NotImplemented("limit"); });
  EXPECT_THROW(InOrder(Plan().SeqScan("teams", stub).Limit(1)), NotImplemented);
}

TEST_P(ExecutionEngineTest, AnyExceptionUndoesTheStatement) {
  struct Unrelated {};
  const Expr fails_late = Lambda(
      "f", {Col("id")}, [](const Tuple& id) { return id == Tuple{3} ? throw Unrelated() : true; });
  EXPECT_THROW(InOrder(Plan().SeqScan("people", fails_late).Delete()), Unrelated);
  EXPECT_EQ(RowsOf("people"), People());
}

TEST_P(ExecutionEngineTest, AFailedPassHoldsNoPinAndGivesNoMoreRows) {
  ResultSet results =
      Stream(TeamIds().NestedLoopJoin(Scan("people"), 1 / (Col("teams.id") - 2) < 0));
  EXPECT_ERROR(kDivisionByZero, "NestedLoopJoin: ", Rest(&results));
  EXPECT_EQ(BufferPool::PinsHeldByThisThread(), 0);
  EXPECT_EQ(Rest(&results), Rows{});
}

TEST_P(ExecutionEngineTest, APassThatEndsEarlyHoldsNoPin) {
  ResultSet limited = Stream(TeamIds().Limit(1));
  EXPECT_EQ(Rest(&limited), Rows{{1}});
  ResultSet abandoned = Stream(TeamIds());
  One(&abandoned);
  abandoned.Restart();
  EXPECT_EQ(BufferPool::PinsHeldByThisThread(), 0);
}

TEST_P(ExecutionEngineTest, AStreamRunsNothingUntilARowIsAskedFor) {
  const ResultSet results = Stream(Scan("people").Delete());
  EXPECT_EQ(results.GetSchema().ToString(), "(count BIGINT NOT NULL)");
  EXPECT_EQ(RowsOf("people"), People());
}

TEST_P(ExecutionEngineTest, EachPassSeesTheTableAsItIsThen) {
  ResultSet results = Stream(TeamIds());
  EXPECT_EQ(WholePass(&results), (Rows{{1}, {2}, {3}}));
  Changed(Plan().SeqScan("teams", Col("id") == 2).Delete());
  EXPECT_EQ(WholePass(&results), (Rows{{1}, {3}}));
}

TEST_P(ExecutionEngineTest, InterleavedResultSetsKeepTheirOwnSnapshots) {
  // The inner side is opened again for each outer row, long after the statement began.
  const PlanBuilder pairs =
      Plan()
          .IndexScan("teams", "teams_pk", {}, {}, {"id"})
          .As("a")
          .NestedLoopJoin(TeamIds(), Col("a.id") == Col("teams.id"), {"a.id"});
  ResultSet before = Stream(pairs);
  EXPECT_EQ(One(&before), Tuple{1});
  Changed(Scan("teams").Update({{"id", Col("id") + 10}}));
  ResultSet after = Stream(pairs);
  EXPECT_EQ(One(&after), Tuple{11});
  Changed(Scan("teams").Delete());
  Storage()->Vacuum();
  EXPECT_EQ(Rest(&before), (Rows{{2}, {3}}));
  EXPECT_EQ(Rest(&after), (Rows{{12}, {13}}));
}

TEST_P(ExecutionEngineTest, AResultSetCanBeMovedInTheMiddleOfAPass) {
  ResultSet moved = Stream(Scan("people"));
  {
    ResultSet original = Stream(TeamIds());
    One(&original);
    One(&moved);
    moved = std::move(original);
  }
  EXPECT_EQ(Rest(&moved), (Rows{{2}, {3}}));
}

TEST_P(ExecutionEngineTest, AResultSetRefusesToGoOnAfterItsTransaction) {
  ResultSet results = Stream(TeamIds());
  One(&results);
  Txn()->Commit();
  EXPECT_ERROR(kInvalidArgument, "already ended", Rest(&results));
  EXPECT_EQ(BufferPool::PinsHeldByThisThread(), 0);
}

TEST_P(ExecutionEngineTest, APlanWhoseTableIsGoneIsRefused) {
  CreateTable("brief", {{"n", Type::Integer()}});
  const PlanBuilder plan = Scan("brief");
  Abort();
  CreateTable("brief", {{"text", Type::Text()}});
  EXPECT_ERROR(kNotFound, "no table with oid", InOrder(plan));
}

TEST_P(ExecutionEngineTest, APlanAndATransactionAreNeeded) {
  EXPECT_ERROR(kInvalidArgument, "needs a plan", engine_.Execute(nullptr, Txn()));
  EXPECT_ERROR(kInvalidArgument, "a transaction", engine_.Execute(TeamIds().Build(), nullptr));
}

INSTANTIATE_TEST_SUITE_P(Contracts, ExecutionEngineTest, testing::Bool(), BothWaysTest::Name);

}  // namespace
}  // namespace tuff
