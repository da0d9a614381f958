#include "type/date_part.h"

#include <array>

namespace tuff {
namespace {

struct DatePartNames {
  DatePart part;
  std::array<std::string_view, 7> names;
};

constexpr DatePartNames kDatePartNames[] = {
    {DatePart::kMicrosecond, {"microsecond", "microseconds", "us", "usec", "usecs"}},
    {DatePart::kMillisecond, {"millisecond", "milliseconds", "ms", "msec", "msecs"}},
    {DatePart::kSecond, {"second", "seconds", "s", "sec", "secs"}},
    {DatePart::kMinute, {"minute", "minutes", "m", "min", "mins"}},
    {DatePart::kHour, {"hour", "hours", "h", "hr", "hrs"}},
    {DatePart::kDay, {"day", "days", "d"}},
    {DatePart::kWeek, {"week", "weeks", "w"}},
    {DatePart::kMonth, {"month", "months", "mon", "mons"}},
    {DatePart::kQuarter, {"quarter", "qtr"}},
    {DatePart::kYear, {"year", "years", "y", "yr", "yrs"}},
    {DatePart::kDecade, {"decade", "decades"}},
    {DatePart::kCentury, {"century", "centuries"}},
    {DatePart::kMillennium, {"millennium", "millennia", "millenniums"}},
    {DatePart::kDayOfWeek, {"dow"}},
    {DatePart::kIsoDayOfWeek, {"isodow"}},
    {DatePart::kDayOfYear, {"doy"}},
    {DatePart::kIsoYear, {"isoyear"}},
    {DatePart::kEpoch, {"epoch"}},
};

}  // namespace

std::optional<DatePart> FindDatePart(std::string_view name) {
  for (const auto& [part, names] : kDatePartNames) {
    for (const std::string_view known : names) {
      if (known == name && !name.empty()) {
        return part;
      }
    }
  }
  return std::nullopt;
}

}  // namespace tuff
