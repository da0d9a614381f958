#include "execution/builder/scope.h"
#include "support/errors.h"
#include "support/rows.h"

namespace tuff {
namespace {

/// Binds `expr` over a row (n INTEGER, day DATE).
ExpressionRef Bound(const Expr& expr) {
  return Scope(Qualify({{"n", Type::Integer()}, {"day", Type::Date()}}, "t")).Bind(expr);
}

/// The values of `exprs` on the row (7, '2024-02-29').
Tuple Evaluated(const std::vector<Expr>& exprs) {
  Tuple results;
  for (const Expr& expr : exprs) {
    results.Append(Bound(expr)->Evaluate({7, Day("2024-02-29")}));
  }
  return results;
}

/// `op` on every pair from true, false and NULL.
Tuple TruthTable(Expr (*op)(const Expr&, const Expr&)) {
  std::vector<Expr> exprs;
  for (const Value& left : Tuple{true, false, nullptr}) {
    for (const Value& right : Tuple{true, false, nullptr}) {
      exprs.push_back(op(left, right));
    }
  }
  return Evaluated(exprs);
}

TEST(Expression, AndIsThreeValued) {
  EXPECT_EQ(TruthTable(operator&&),
            (Tuple{true, false, nullptr, false, false, false, nullptr, false, nullptr}));
}

TEST(Expression, OrIsThreeValued) {
  EXPECT_EQ(TruthTable(operator||),
            (Tuple{true, true, true, true, false, nullptr, true, nullptr, nullptr}));
}

TEST(Expression, NotKeepsNullAndIsNullNeverGivesIt) {
  const Expr null = Value::Null();
  EXPECT_EQ(Evaluated({!Expr(true), !Expr(false), !null, IsNull(null), IsNull(Col("n"))}),
            (Tuple{false, true, nullptr, true, false}));
}

TEST(Expression, ADecisiveOperandHidesAnErrorAfterIt) {
  const Expr fails = Col("n") / 0 == 1;
  EXPECT_EQ(Evaluated({Col("n") < 0 && fails, Col("n") > 0 || fails}), (Tuple{false, true}));
  EXPECT_ERROR(kDivisionByZero, "", Evaluated({Col("n") > 0 && fails}));
}

TEST(Expression, EachComparisonMeansWhatItSays) {
  const auto with = [n = Col("n")](const Value& other) {
    return Evaluated({n == other, n != other, (n < other), n <= other, (n > other), n >= other});
  };
  EXPECT_EQ(with(7.5), (Tuple{false, true, true, true, false, false}));
  EXPECT_EQ(with(Dec("7.0")), (Tuple{true, false, false, true, false, true}));
  EXPECT_EQ(with(6), (Tuple{false, true, false, false, true, true}));
  EXPECT_EQ(with(nullptr), (Tuple{nullptr, nullptr, nullptr, nullptr, nullptr, nullptr}));
}

TEST(Expression, ArithmeticOnNullIsNullEvenDivisionByZero) {
  const Expr null = Value::Null();
  EXPECT_EQ(Evaluated({Col("n") + null, null / 0, Col("day") + null, null * null}),
            (Tuple{nullptr, nullptr, nullptr, nullptr}));
}

TEST(Expression, TextThatIsComparedWithADateIsReadAsOne) {
  EXPECT_EQ(Evaluated({Col("day") == "2024-2-29", "2024-03-01" > Col("day")}), (Tuple{true, true}));
  EXPECT_ERROR(kInvalidArgument, "'soon' is not a date", Bound(Col("day") < "soon"));
}

TEST(Expression, ALambdaGetsItsArgumentsNullsIncluded) {
  const auto check = [](const Tuple& arguments) { return arguments == Tuple{8, nullptr}; };
  EXPECT_EQ(Evaluated({Lambda("check", {Col("n") + 1, Value::Null()}, check)}), Tuple{true});
}

TEST(Expression, PrintsAsSql) {
  EXPECT_EQ(Bound(!IsNull(Col("t.n")) || CastTo(Col("n") % 2, Type::Varchar(1)) != "'")->ToString(),
            "((NOT (n IS NULL)) OR (CAST((n % 2) AS VARCHAR(1)) <> ''''))");
}

TEST(Expression, IllTypedOperandsAreRefusedWhenBound) {
  EXPECT_ERROR(kTypeMismatch, "cannot compare INTEGER with TEXT in (n = '7')",
               Bound(Col("n") == "7"));
  EXPECT_ERROR(kTypeMismatch, "DATE * INTEGER in (day * 2)", Bound(Col("day") * 2));
  EXPECT_ERROR(kTypeMismatch, "AND must be BOOLEAN, but n is INTEGER", Bound(Col("n") && true));
  EXPECT_ERROR(kTypeMismatch, "NOT must be BOOLEAN", Bound(!Col("n")));
  EXPECT_ERROR(kTypeMismatch, "cannot convert INTEGER to DATE", Bound(CastTo(1, Type::Date())));
  EXPECT_ERROR(kInvalidArgument, "missing an operand", Col("n") + Expr());
  EXPECT_ERROR(kInvalidArgument, "has no function", Bound(Lambda("f", {}, nullptr)));
}

TEST(Expression, TheWrongRowIsReportedAndNotMisread) {
  const ExpressionRef sum = Bound(Col("n") + 1);
  EXPECT_ERROR(kInvalidArgument, "expects n INTEGER at position 0 of ('x')", sum->Evaluate({"x"}));
  EXPECT_ERROR(kInvalidArgument, "wrong row", sum->Evaluate(Tuple()));
  const ColumnExpression inner(Side::kSecond, 0, {"m", Type::Integer()});
  EXPECT_ERROR(kInvalidArgument, "needs two rows", inner.Evaluate({1}));
}

TEST(ExpressionList, MayWriteOverItsOwnInput) {
  const ExpressionList swap({{"day", Bound(Col("day"))}, {"n", Bound(Col("n"))}});
  Tuple row{7, Day("2024-02-29")};
  swap.Evaluate(row, &row);
  EXPECT_EQ(row, (Tuple{Day("2024-02-29"), 7}));
}

}  // namespace
}  // namespace tuff
