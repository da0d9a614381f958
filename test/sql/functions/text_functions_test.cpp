#include "evaluate.h"
#include "support/errors.h"

namespace tuff {
namespace {

TEST(TextFunctions, CountCharactersAndNotBytes) {
  EXPECT_EQ(EvaluateCall("length('né日')"), "INTEGER 3");
  EXPECT_EQ(EvaluateCall("octet_length('né日')"), "INTEGER 6");
  EXPECT_EQ(EvaluateCall("strpos('né日', '日')"), "INTEGER 3");
  EXPECT_EQ(EvaluateCall("reverse('né日')"), "TEXT 日én");
  EXPECT_EQ(EvaluateCall("ascii('é')"), "INTEGER 233");
  EXPECT_EQ(EvaluateCall("chr(128512)"), "TEXT 😀");
}

TEST(TextFunctions, ChangeTheCaseOfAnyLetter) {
  EXPECT_EQ(EvaluateCall("upper('été')"), "TEXT ÉTÉ");
  EXPECT_EQ(EvaluateCall("lower('ЖÉ')"), "TEXT жé");
  EXPECT_EQ(EvaluateCall("initcap('éLAN o''neil 2ND')"), "TEXT Élan O'Neil 2nd");
}

TEST(TextFunctions, TakeParts) {
  EXPECT_EQ(EvaluateCall("substring('héllo', 2, 2)"), "TEXT él");
  EXPECT_EQ(EvaluateCall("substr('hello', -1, 4)"), "TEXT he");
  EXPECT_EQ(EvaluateCall("substr('hello', 2, 9223372036854775807)"), "TEXT ello");
  EXPECT_EQ(EvaluateCall("left('héllo', -3)"), "TEXT hé");
  EXPECT_EQ(EvaluateCall("right('héllo', 4)"), "TEXT éllo");
  EXPECT_ERROR(kInvalidArgument, "negative length", EvaluateCall("substr('a', 1, -1)"));
}

TEST(TextFunctions, SplitFromEitherEnd) {
  EXPECT_EQ(EvaluateCall("split_part('a--b--c', '--', 2)"), "TEXT b");
  EXPECT_EQ(EvaluateCall("split_part('a--b--c', '--', -1)"), "TEXT c");
  EXPECT_EQ(EvaluateCall("split_part('a--b--c', '--', 4)"), "TEXT ");
}

TEST(TextFunctions, TrimAndPad) {
  EXPECT_EQ(EvaluateCall("btrim('éxaxé', 'xé')"), "TEXT a");
  EXPECT_EQ(EvaluateCall("rtrim(' a ')"), "TEXT  a");
  EXPECT_EQ(EvaluateCall("lpad('a', 4, 'éx')"), "TEXT éxéa");
  EXPECT_EQ(EvaluateCall("rpad('héllo', 2)"), "TEXT hé");
}

TEST(TextFunctions, ReplaceTextAndCharacters) {
  EXPECT_EQ(EvaluateCall("replace('aaa', 'aa', 'b')"), "TEXT ba");
  EXPECT_EQ(EvaluateCall("replace('a', '', 'b')"), "TEXT a");
  EXPECT_EQ(EvaluateCall("translate('héllo', 'él', 'e')"), "TEXT heo");
}

TEST(TextFunctions, ConcatenateWithOrWithoutNulls) {
  EXPECT_EQ(EvaluateCall("'a' || 1.50 || true"), "TEXT a1.50true");
  EXPECT_EQ(EvaluateCall("'a' || NULL"), "TEXT NULL");
  EXPECT_EQ(EvaluateCall("concat('a', NULL, true)"), "TEXT at");
  EXPECT_EQ(EvaluateCall("concat_ws('-', NULL, 1, NULL, 2)"), "TEXT 1-2");
}

TEST(TextFunctions, RefuseResultsPastTheLimit) {
  EXPECT_ERROR(kValueTooLong, "over the limit", EvaluateCall("repeat('ab', 9223372036854775807)"));
  EXPECT_ERROR(kValueTooLong, "over the limit", EvaluateCall("lpad('a', 2000000000)"));
  EXPECT_EQ(EvaluateCall("length(repeat('', 9223372036854775807))"), "INTEGER 0");
}

TEST(TextFunctions, LikeTakesConstantAndVaryingPatterns) {
  EXPECT_EQ(EvaluateCall(R"('a%' LIKE '_\%')"), "BOOLEAN true");
  EXPECT_EQ(EvaluateCall("'ab' LIKE opaque('_#%') ESCAPE '#'"), "BOOLEAN false");
  EXPECT_EQ(EvaluateCall("'ÉTÉ' ILIKE opaque('é%')"), "BOOLEAN true");
  EXPECT_EQ(EvaluateCall("'a' LIKE NULL"), "BOOLEAN NULL");
}

}  // namespace
}  // namespace tuff
