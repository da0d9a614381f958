#include "common/error.h"

#include "common/assert.h"
#include "common/source_path.h"
#include "support/errors.h"

namespace tuff {
namespace {

TEST(Error, KeepsTheFirstOperatorThatIsNamed) {
  Error error(ErrorCode::kOverflow, "{} is too large", 7);
  error.NameOperator("SeqScan");
  error.NameOperator("Limit");
  EXPECT_EQ(error.GetOperator(), "SeqScan");
  EXPECT_STREQ(error.what(), "SeqScan: 7 is too large");
}

TEST(NotImplemented, RecordsTheTaskAndWhereItWasMade) {
  const NotImplemented stub("limit");
  EXPECT_EQ(stub.GetLine(), __LINE__ - 1);
  EXPECT_TRUE(std::string_view(stub.GetFile()).ends_with("error_test.cpp"));
  EXPECT_EQ(stub.GetTask(), "limit");
  EXPECT_EQ(stub.GetCode(), ErrorCode::kNotImplemented);
}

TEST(Assert, ThrowsWithTheConditionAndTheMessage) {
  const auto check = [](int size) { TUFF_ASSERT(size < 3, "it fits"); };
  check(2);
  EXPECT_ERROR(kInternal, "assertion `size < 3` failed at ", check(3));
  EXPECT_ERROR(kInternal, ": it fits", check(3));
}

TEST(ProjectPath, StartsAtTheLastSrcFolder) {
  EXPECT_EQ(ProjectPath("/usr/src/tuff/src/type/value.cpp"), "src/type/value.cpp");
  EXPECT_EQ(ProjectPath("src/type/value.cpp"), "src/type/value.cpp");
}

}  // namespace
}  // namespace tuff
