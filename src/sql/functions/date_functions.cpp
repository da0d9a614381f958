#include "common/error.h"
#include "common/text.h"
#include "sql/functions/call.h"
#include "sql/sql_error.h"
#include "type/cast.h"
#include "type/interval.h"

namespace tuff::builtin {
namespace {

constexpr int64_t kMicrosecondsPerMinute = 60 * kMicrosecondsPerSecond;

/// The part that the call's first argument names; nothing if that is NULL.
std::optional<DatePart> PartNamedIn(const Call& call) {
  const Value* constant = call.ConstantAt(0);
  if (constant == nullptr) {
    throw Error(ErrorCode::kNotSupported, "not supported: {} of a field that is not a constant",
                call.GetName());
  }
  if (constant->IsNull()) {
    return std::nullopt;
  }
  const std::string name = ToLowerAscii(constant->RawText());
  if (const std::optional<DatePart> part = FindDatePart(name)) {
    return part;
  }
  if (name == "julian" || name.starts_with("timezone")) {
    throw Error(ErrorCode::kNotSupported, "not supported: the field {}", Abbreviate(name));
  }
  throw Error(ErrorCode::kInvalidArgument, "there is no date field \"{}\"{}", Abbreviate(name),
              Suggestion(name, {"year", "quarter", "month", "week", "day", "hour", "minute",
                                "second", "epoch", "dow", "doy"}));
}

void RequirePart(bool exists, const Call& call) {
  if (!exists) {
    throw Error(ErrorCode::kInvalidArgument, "{} cannot use the field \"{}\" of a value of type {}",
                call.GetName(), call.ConstantAt(0)->RawText(), call.TypeAt(1).ToString());
  }
}

bool IsPartOfInterval(DatePart part) {
  return (IsUnitOfTime(part) && part != DatePart::kWeek) || part == DatePart::kEpoch;
}

/// From 1 for Monday to 7 for Sunday. Day 0 was a Thursday.
int IsoDayOfWeek(Date date) { return (date.days % 7 + 10) % 7 + 1; }

int DayOfYear(Date date) {
  return date.days - Date::FromCalendar({date.ToCalendar().year, 1, 1}).days + 1;
}

/// An ISO week belongs to the year that its Thursday is in.
Date ThursdayOfWeek(Date date) { return {date.days + 4 - IsoDayOfWeek(date)}; }

/// A part shorter than a day. Seconds and their fractions are all in microseconds.
int64_t ClockPart(DatePart part, int64_t microseconds) {
  if (part <= DatePart::kSecond) {
    return microseconds % kMicrosecondsPerMinute;
  }
  const int64_t minutes = microseconds / kMicrosecondsPerMinute;
  return part == DatePart::kMinute ? minutes % 60 : minutes / 60;
}

int64_t CalendarPart(DatePart part, Date date) {
  const auto [year, month, day] = date.ToCalendar();
  switch (part) {
    case DatePart::kDay:
      return day;
    case DatePart::kWeek:
      return (DayOfYear(ThursdayOfWeek(date)) + 6) / 7;
    case DatePart::kMonth:
      return month;
    case DatePart::kQuarter:
      return (month + 2) / 3;
    case DatePart::kDecade:
      return year / 10;
    case DatePart::kCentury:
      return (year + 99) / 100;
    case DatePart::kMillennium:
      return (year + 999) / 1000;
    case DatePart::kDayOfWeek:
      return IsoDayOfWeek(date) % 7;
    case DatePart::kIsoDayOfWeek:
      return IsoDayOfWeek(date);
    case DatePart::kDayOfYear:
      return DayOfYear(date);
    case DatePart::kIsoYear:
      return ThursdayOfWeek(date).ToCalendar().year;
    default:
      return year;
  }
}

int128_t TimestampPart(DatePart part, const Value& value) {
  const auto timestamp = value.GetAs<Timestamp>();
  if (part == DatePart::kEpoch) {
    return timestamp.microseconds;
  }
  const Date date = timestamp.GetDate();
  return part < DatePart::kDay
             ? ClockPart(part, timestamp.microseconds - Timestamp::StartOf(date).microseconds)
             : CalendarPart(part, date);
}

int128_t IntervalPart(DatePart part, const Value& value) {
  const auto interval = value.GetAs<Interval>();
  switch (part) {
    case DatePart::kEpoch:
      // A year counts as 365.25 days, which is 5.25 more than twelve months of 30.
      return interval.Length() + int128_t{interval.months / 12} * (kMicrosecondsPerDay * 21 / 4);
    case DatePart::kDay:
      return interval.days;
    case DatePart::kMonth:
      return interval.months % 12;
    case DatePart::kQuarter:
      return interval.months % 12 / 3 + 1;
    default:
      return part < DatePart::kDay ? ClockPart(part, interval.microseconds)
                                   : interval.months / Interval::Of(part).months;
  }
}

/// The decimal places in what TimestampPart and IntervalPart return.
int ScaleOfPart(DatePart part) {
  if (part == DatePart::kMillisecond) {
    return 3;
  }
  return part == DatePart::kSecond || part == DatePart::kEpoch ? 6 : 0;
}

/// EXTRACT is exact, while date_part gives a DOUBLE.
ExpressionRef BindExtract(Call* call) {
  call->Match({Accepts::kText, Accepts::kTime});
  const DatePart part = PartNamedIn(*call).value_or(DatePart::kYear);
  const TypeId source = call->TypeAt(1).id;
  RequirePart(source != TypeId::kInterval || IsPartOfInterval(part), *call);
  const auto read = source == TypeId::kInterval ? IntervalPart : TimestampPart;
  const int scale = ScaleOfPart(part);
  if (call->GetName() == "date_part") {
    return call->Make(Type::Double(), [=](Arguments in) {
      return static_cast<double>(read(part, in[1])) / static_cast<double>(kPowersOfTen[scale]);
    });
  }
  RequirePart(source != TypeId::kDate || part >= DatePart::kDay, *call);
  if (scale == 0) {
    const Type type = source == TypeId::kInterval ? Type::BigInt() : Type::Integer();
    return call->Make(
        type, [=](Arguments in) { return Value::CheckedInteger(type.id, read(part, in[1])); });
  }
  const int shown = source == TypeId::kDate ? 0 : scale;
  return call->Make(Type::Decimal(kMaxDecimalDigits, shown), [=](Arguments in) {
    return Decimal::Checked(read(part, in[1]) / kPowersOfTen[scale - shown], shown);
  });
}

Date StartOfUnit(DatePart unit, Date date) {
  if (unit == DatePart::kWeek) {
    return {date.days + 1 - IsoDayOfWeek(date)};
  }
  // Centuries and millennia start with a year 1, and decades with a year 0.
  const int first_year = unit >= DatePart::kCentury ? 1 : 0;
  const CalendarDay day = date.ToCalendar();
  int months = (day.year - first_year) * 12 + day.month - 1;
  months -= months % Interval::Of(unit).months;
  return Date::FromCalendar({first_year + months / 12, months % 12 + 1, 1});
}

Timestamp TruncateTimestamp(DatePart unit, Timestamp timestamp) {
  const Date date = timestamp.GetDate();
  if (unit > DatePart::kDay) {
    return Timestamp::StartOf(StartOfUnit(unit, date));
  }
  const Timestamp midnight = Timestamp::StartOf(date);
  return midnight + Interval::Between(midnight, timestamp).TruncatedTo(unit);
}

ExpressionRef BindDateTrunc(Call* call) {
  call->Match({Accepts::kText, Accepts::kTime});
  const DatePart unit = PartNamedIn(*call).value_or(DatePart::kYear);
  RequirePart(IsUnitOfTime(unit), *call);
  if (call->TypeAt(1).id == TypeId::kInterval) {
    RequirePart(IsPartOfInterval(unit), *call);
    return call->Make(Type::Interval(),
                      [unit](Arguments in) { return in[1].GetAs<Interval>().TruncatedTo(unit); });
  }
  return call->Make(Type::Timestamp(), [unit](Arguments in) {
    return TruncateTimestamp(unit, in[1].GetAs<Timestamp>());
  });
}

Value MakeDate(Arguments in) {
  return Date::FromCalendar({in[0].GetAs<int>(), in[1].GetAs<int>(), in[2].GetAs<int>()});
}

/// date(x) is CAST(x AS DATE).
ExpressionRef BindDate(Call* call) {
  call->Require(call->Size() == 1 && CanCast(call->TypeAt(0).id, TypeId::kDate),
                "(date, timestamp or text)");
  return ConvertTo(call->GetArguments()[0].expression, Type::Date());
}

}  // namespace

std::vector<Function> DateFunctions() {
  return {
      {"extract", BindExtract},
      {"date_part", BindExtract},
      {"date_trunc", BindDateTrunc},
      {"make_date", Fixed(std::vector(3, Accepts::kInteger), Type::Date(), MakeDate)},
      {"date", BindDate},
  };
}

}  // namespace tuff::builtin
