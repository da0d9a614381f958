#include "type/datetime.h"

#include "support/errors.h"

namespace tuff {
namespace {

TEST(Date, CountsDaysFromTheEpoch) {
  EXPECT_EQ(Date::Parse("1970-01-01").days, 0);
  EXPECT_EQ(Date::Parse("2000-02-29").days, 11'016);
  EXPECT_EQ(Date::Parse("0001-01-01").days, -719'162);
  EXPECT_EQ(Date::Parse(" 9999-12-31 ").days, 2'932'896);
}

TEST(Date, PrintsWithLeadingZeros) { EXPECT_EQ(Date::Parse("0033-4-5").ToString(), "0033-04-05"); }

TEST(Date, RefusesDaysThatDoNotExistAndOtherForms) {
  for (const char* text :
       {"1900-02-29", "2023-02-29", "2024-04-31", "2024-13-01", "2024-00-01", "2024-01-00",
        "0000-01-01", "24-01-01", "2024/01/01", "2024-01-01x", ""}) {
    EXPECT_ERROR(kInvalidArgument, "is not a date", Date::Parse(text));
  }
}

TEST(Timestamp, ReadsEveryFormAndPrintsOne) {
  EXPECT_EQ(Timestamp::Parse("2024-02-29").ToString(), "2024-02-29 00:00:00");
  EXPECT_EQ(Timestamp::Parse("2024-02-29T7:05").ToString(), "2024-02-29 07:05:00");
  EXPECT_EQ(Timestamp::Parse("1969-12-31 23:59:50.250").ToString(), "1969-12-31 23:59:50.25");
  EXPECT_EQ(Timestamp::Parse("1970-01-01 00:00:00.000001").microseconds, 1);
}

TEST(Timestamp, RefusesTimesThatDoNotExistAndOtherForms) {
  for (const std::string time : {"25:00", "12:60", "12:00:61", "12", "12:00:00.", "12:00+01"}) {
    EXPECT_ERROR(kInvalidArgument, "is not a timestamp", Timestamp::Parse("2024-01-01 " + time));
  }
}

}  // namespace
}  // namespace tuff
