#include "execution/contract/contract_checker.h"

#include <gtest/gtest.h>

#include <functional>

#include "concurrency/statement.h"
#include "execution/contract/contract_violation.h"
#include "execution/executor_factory.h"
#include "execution/plan_builder.h"
#include "support/test_database.h"

namespace tuff {
namespace {

/// An executor whose two calls are given by a test.
class ScriptedExecutor final : public AbstractExecutor {
 public:
  struct Script {
    std::function<void(ScriptedExecutor&)> init = [](ScriptedExecutor& self) {
      self.Child().Init();
    };
    std::function<bool(ScriptedExecutor&, Tuple*, RID*)> next =
        [](ScriptedExecutor& self, Tuple* row, RID* rid) { return self.Child().Next(row, rid); };
  };

  /// What every ScriptedExecutor does.
  static Script script;

  static std::unique_ptr<AbstractExecutor> Create(ExecutorContext* context,
                                                  const AbstractPlanNode& plan,
                                                  ExecutorList children) {
    return std::make_unique<ScriptedExecutor>(context, &plan, std::move(children));
  }

  ScriptedExecutor(ExecutorContext* context, const AbstractPlanNode* plan, ExecutorList children)
      : AbstractExecutor(context, plan, std::move(children)) {}

  using AbstractExecutor::Child;
  void Init() override { script.init(*this); }
  bool Next(Tuple* tuple, RID* rid) override { return script.next(*this, tuple, rid); }
};

ScriptedExecutor::Script ScriptedExecutor::script;

class ContractCheckerTest : public testing::Test {
 protected:
  using Self = ScriptedExecutor;
  static constexpr int kRowCount = 200;

  ContractCheckerTest() {
    Self::script = {};
    Rows rows;
    for (int n = 0; n < kRowCount; ++n) {
      rows.push_back({n});
    }
    table_ = db_.CreateTable("t", {{"n", Type::Integer()}}, rows);
    index_ = db_.CreateIndex("by_n", "t", {0});
  }

  PlanBuilder Plan() { return PlanBuilder(db_.GetCatalog()); }
  PlanBuilder PassThrough() { return Plan().SeqScan("t").Filter(true); }

  /// Runs the script as the root of `builder`'s plan, over real children, and returns its breach.
  std::optional<Breach> Run(const PlanBuilder& builder, int passes = 1) {
    const PlanRef plan = builder.Build();
    ExecutorContext context(db_.Txn(), db_.GetCatalog(), db_.Pool(), ContractChecks::kOn);
    ExecutorList children;
    for (const PlanRef& child : plan->GetChildren()) {
      children.push_back(ExecutorFactory::CreateExecutor(&context, *child));
    }
    const auto root = ContractChecker::Wrap(&context, *plan, std::move(children), &Self::Create);
    try {
      Statement(db_.Txn()).Run([&] {
        for (int pass = 0; pass < passes; ++pass) {
          root->Init();
          Tuple row;
          for (RID rid; root->Next(&row, &rid);) {
          }
        }
      });
      return std::nullopt;
    } catch (const ContractViolation& violation) {
      EXPECT_EQ(violation.GetOperator(), ToString(plan->GetType())) << violation.what();
      return violation.GetBreach();
    }
  }

  /// Makes the script read `ahead` rows of its child before it emits each one.
  void ReadAhead(size_t ahead) {
    Self::script.next = [this, ahead](Self& self, Tuple* row, RID* rid) {
      if (queue_.empty()) {
        while (queue_.size() < ahead && self.Child().Next(row, rid)) {
          queue_.insert(queue_.begin(), {*row, *rid});
        }
      }
      if (queue_.empty()) {
        return false;
      }
      std::tie(*row, *rid) = queue_.back();
      queue_.pop_back();
      return true;
    };
  }

  /// Makes the script a Delete that calls `remove` on each of the child's rows.
  void DeleteBy(const std::function<void(const Tuple&, RID)>& remove) {
    Self::script.next = [this, remove](Self& self, Tuple* row, RID* rid) {
      while (self.Child().Next(row, rid)) {
        remove(*row, *rid);
      }
      *row = {Value::BigInt(kRowCount)};
      return calls_++ == 0;
    };
  }

  TestDatabase db_;
  const TableInfo* table_;
  const IndexInfo* index_;
  std::vector<std::pair<Tuple, RID>> queue_;
  int calls_ = 0;
};

TEST_F(ContractCheckerTest, AcceptsAnExecutorThatKeepsTheContract) {
  EXPECT_EQ(Run(PassThrough(), 3), std::nullopt);
}

TEST_F(ContractCheckerTest, AllowsReadingAheadByTheSlackButNotBuffering) {
  ReadAhead(32);
  EXPECT_EQ(Run(PassThrough()), std::nullopt);
  ReadAhead(kRowCount);
  EXPECT_EQ(Run(PassThrough()), Breach::kBuffersRows);
}

TEST_F(ContractCheckerTest, WantsTheChildInitialisedAfterEveryInit) {
  Self::script.init = [&](Self& self) {
    if (calls_++ == 0) {
      self.Child().Init();
    }
  };
  EXPECT_EQ(Run(PassThrough(), 2), Breach::kChildNotInitialised);
  EXPECT_EQ(calls_, 2);
}

TEST_F(ContractCheckerTest, BoundsABlockJoinByItsBlock) {
  const auto join = [&](size_t block_size) {
    return Plan().SeqScan("t").BlockNestedLoopJoin(JoinType::kSemi, Plan().SeqScan("t"), false, {},
                                                   block_size);
  };
  // Restarts the inner side after every so many outer rows.
  const auto hold = [](int rows) {
    Self::script.next = [rows](Self& self, Tuple* row, RID* rid) {
      for (int pulled = 1; self.Child(0).Next(row, rid); ++pulled) {
        if (pulled % rows == 0) {
          self.Child(1).Init();
        }
      }
      return false;
    };
  };
  hold(50);
  EXPECT_EQ(Run(join(50)), std::nullopt);
  EXPECT_EQ(Run(join(10)), Breach::kExceedsBlock);
  hold(1);
  EXPECT_EQ(Run(join(50)), Breach::kRereadsInner);
}

TEST_F(ContractCheckerTest, WantsAHashJoinToStreamItsOuterSide) {
  const PlanBuilder join =
      Plan().SeqScan("t").HashJoin(JoinType::kAnti, Plan().SeqScan("t", false), {"n"}, {"n"});
  ReadAhead(1);
  EXPECT_EQ(Run(join), Breach::kChildNotInitialised);
  Self::script.init = [](Self& self) {
    self.Child(0).Init();
    self.Child(1).Init();
  };
  EXPECT_EQ(Run(join), std::nullopt);
  ReadAhead(kRowCount);
  EXPECT_EQ(Run(join), Breach::kBuffersRows);
}

TEST_F(ContractCheckerTest, CatchesANullPointerForTheChild) {
  Self::script.next = [](Self& self, Tuple* row, RID*) { return self.Child().Next(row, nullptr); };
  EXPECT_EQ(Run(PassThrough()), Breach::kNullOutput);
}

TEST_F(ContractCheckerTest, CatchesRowsThatDoNotFit) {
  Self::script.next = [](Self&, Tuple*, RID*) { return true; };
  EXPECT_EQ(Run(PassThrough()), Breach::kRowNotWritten);
  for (const Tuple& misfit : {Tuple{}, Tuple{1, 2}, Tuple{"1"}, Tuple{Value::BigInt(1)}}) {
    Self::script.next = [&](Self&, Tuple* row, RID*) {
      *row = misfit;
      return true;
    };
    EXPECT_EQ(Run(PassThrough()), Breach::kRowDoesNotFitSchema) << misfit.ToString();
  }
}

TEST_F(ContractCheckerTest, CatchesLostAndWrongRids) {
  Self::script.next = [](Self& self, Tuple* row, RID*) {
    RID own;
    return self.Child().Next(row, &own);
  };
  EXPECT_EQ(Run(PassThrough()), Breach::kLostRid);
  EXPECT_EQ(Run(Plan().SeqScan("t").Project({"n"})), std::nullopt);

  Self::script.next = [](Self& self, Tuple* row, RID* rid) {
    const bool has_row = self.Child().Next(row, rid);
    ++rid->slot;
    return has_row;
  };
  EXPECT_EQ(Run(PassThrough()), Breach::kWrongRid);
}

TEST_F(ContractCheckerTest, CatchesARestartAfterTheEnd) {
  Self::script.next = [](Self& self, Tuple* row, RID* rid) {
    const bool has_row = self.Child().Next(row, rid);
    if (!has_row) {
      self.Child().Init();
    }
    return has_row;
  };
  EXPECT_EQ(Run(PassThrough()), Breach::kRestartsAfterEnd);
}

TEST_F(ContractCheckerTest, EndsWhatWouldNeverEnd) {
  const PlanBuilder projection = Plan().SeqScan("t").Limit(3).Project({"n"});
  Self::script.next = [](Self& self, Tuple* row, RID* rid) {
    self.Child().Next(row, rid);
    *row = {1};
    return true;
  };
  EXPECT_EQ(Run(projection), Breach::kNeverEnds);

  Self::script.next = [](Self& self, Tuple* row, RID* rid) {
    while (!self.Child().Next(row, rid)) {
    }
    return true;
  };
  EXPECT_EQ(Run(projection), Breach::kNeverEnds);
}

TEST_F(ContractCheckerTest, CatchesAnInitThatDoesNotReset) {
  Self::script.next = [&](Self& self, Tuple* row, RID* rid) {
    return calls_++ < 3 && self.Child().Next(row, rid);
  };
  EXPECT_EQ(Run(Plan().SeqScan("t").Limit(3), 2), Breach::kInitDoesNotReset);
}

TEST_F(ContractCheckerTest, CatchesALimitThatDrainsItsChild) {
  Self::script.next = [&](Self& self, Tuple* row, RID* rid) {
    while (self.Child().Next(row, rid)) {
      if (calls_++ < 3) {
        return true;
      }
    }
    return false;
  };
  EXPECT_EQ(Run(Plan().SeqScan("t").Limit(3)), Breach::kDrainsChild);
}

TEST_F(ContractCheckerTest, CatchesAnAggregationThatAnswersEarly) {
  EXPECT_EQ(Run(Plan().SeqScan("t").Aggregate({"n"}, {"n"})), Breach::kLeavesInputUnread);
}

TEST_F(ContractCheckerTest, CatchesAnIndexScanThatReadsEverything) {
  const PlanBuilder point = Plan().IndexScan("t", "by_n", KeyRange::Equal({-1}));
  Self::script.next = [](Self&, Tuple*, RID*) { return false; };
  Self::script.init = [&](Self&) { db_.RowsOf("t"); };
  EXPECT_EQ(Run(point), Breach::kScansTable);

  Self::script.init = [&](Self&) {
    for (IndexIterator all = index_->index->Scan(db_.Txn(), {}); all.Next();) {
    }
  };
  EXPECT_EQ(Run(point), Breach::kIgnoresKey);
}

TEST_F(ContractCheckerTest, CatchesAnEntryLeftInTheIndexAndUndoesTheStatement) {
  const Rows before = db_.RowsOf("t");
  DeleteBy([&](const Tuple&, RID rid) { table_->heap->MarkDelete(db_.Txn(), rid); });
  EXPECT_EQ(Run(Plan().SeqScan("t").Delete()), Breach::kIndexEntryStale);
  EXPECT_EQ(db_.RowsOf("t"), before);
}

TEST_F(ContractCheckerTest, CatchesARowLeftWithoutItsEntry) {
  DeleteBy([&](const Tuple& key, RID rid) { index_->index->DeleteEntry(db_.Txn(), key, rid); });
  EXPECT_EQ(Run(Plan().SeqScan("t").Delete()), Breach::kIndexEntryMissing);
}

}  // namespace
}  // namespace tuff
