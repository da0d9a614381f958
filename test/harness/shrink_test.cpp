#include "grading/harness/shrink.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "grading/harness/random/random_cases.h"
#include "grading/harness/sample_tables.h"
#include "grading/harness/trial.h"

namespace tuff::grading {
namespace {

using Verdict = std::function<std::optional<Diagnosis>(const Case&)>;

/// Shrinks a case that fails whenever `verdict` gives a diagnosis.
Case Shrunk(const CaseGenerator& generate, const CaseId& id, const Verdict& verdict) {
  const CaseJudge judge = [&](const CaseId& candidate) -> std::optional<Finding> {
    const std::optional<Diagnosis> diagnosis = verdict(candidate.Realise(generate));
    if (!diagnosis) {
      return std::nullopt;
    }
    Finding finding(*diagnosis, "");
    finding.case_token = candidate.ToString();
    return finding;
  };
  return CaseId::Parse(Shrink(generate, id, judge(id).value(), judge).case_token).Realise(generate);
}

bool HasNumber(const Case& test_case, int n) {
  const std::vector<Tuple>& rows = test_case.tables[0].rows;
  return std::any_of(rows.begin(), rows.end(), [&](const Tuple& row) { return row[0] == n; });
}

Case FiftyNumbers(Choices& /*choices*/) { return {{Numbers(50), Students()}, nullptr}; }

TEST(ShrinkTest, KeepsJustTheRowsThatTheFailureNeeds) {
  const Case small = Shrunk(FiftyNumbers, CaseId(1), [](const Case& c) {
    return HasNumber(c, 7) && HasNumber(c, 41) ? std::optional(Diagnosis{"pair"}) : std::nullopt;
  });
  EXPECT_EQ(small.tables[0].rows, (Rows{Numbers(50).rows[7], Numbers(50).rows[41]}));
  EXPECT_EQ(small.tables[1].rows, Rows{});
}

TEST(ShrinkTest, DoesNotSlipToAnotherCause) {
  const Case small = Shrunk(FiftyNumbers, CaseId(1), [](const Case& c) {
    return std::optional(Diagnosis{HasNumber(c, 7) ? "first" : "second"});
  });
  EXPECT_EQ(small.tables[0].rows, Rows{Numbers(50).rows[7]});
}

TEST(ShrinkTest, ConfirmsANewHintOnAllTheRows) {
  const CaseGenerator generate = [](Choices& choices) -> Case {
    return {{Numbers(50).Named(choices.OneIn(2) ? "complex" : "simple")}, nullptr};
  };
  CaseId id(1);
  id.choices = {1};
  const Case small = Shrunk(generate, id, [](const Case& c) {
    const bool fits = c.tables[0].name == "simple" && c.tables[0].rows.size() < 50;
    return fits ? Diagnosis{"by_chance"} : Diagnosis{"symptom", false};
  });
  EXPECT_EQ(small.tables[0].name, "complex");
}

TEST(ShrinkTest, SimplifiesARandomPlan) {
  for (uint64_t seed = 0; seed < 5; ++seed) {
    CaseId id(1);
    id.seed = seed;
    const Case small = Shrunk(RandomAggregation, id, [](const Case&) { return Diagnosis{"any"}; });
    EXPECT_EQ(Trial(small, small.plan).plan->ToString(),
              "Aggregation -> COUNT(*) AS x1\n└─ Values t -> id, k");
    EXPECT_EQ(small.tables[0].rows, Rows{});
  }
}

TEST(CaseIdTest, ReadsWhatItWrites) {
  CaseId id(3);
  id.choices = {5, 0, 1, 2, 839};
  id.kept_rows = {{0, 1, 2, 3, 9}, {}};
  EXPECT_EQ(id.ToString(), "3_c5.0-2.839_r0-3.9_r");
  const CaseId parsed = CaseId::Parse(id.ToString());
  EXPECT_EQ(parsed.check, 3);
  EXPECT_EQ(parsed.choices, id.choices);
  EXPECT_EQ(parsed.kept_rows, id.kept_rows);
  EXPECT_EQ(CaseId::Parse("1_sff").seed, 255);
}

TEST(CaseIdTest, RefusesWhatIsNotAToken) {
  for (const char* token : {"", "x", "1_q2", "1_c1..2", "1_r5-2", "1_r0-4000000000", "1_s", "1__r",
                            "1_", "1_c840", "1_c1_c2", "1_sff_c1"}) {
    EXPECT_THROW(CaseId::Parse(token), Finding) << token;
  }
}

}  // namespace
}  // namespace tuff::grading
