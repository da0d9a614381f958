#include "sql/copy/field_parser.h"

#include <charconv>

#include "common/error.h"
#include "common/text.h"
#include "sql/copy/local_spellings.h"
#include "sql/csv/formula_guard.h"
#include "type/cast.h"

namespace tuff {
namespace {

/// Reads the usual spelling of an exact number, such as -12.50, without allocating.
std::optional<Decimal> ReadPlainDecimal(std::string_view text) {
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative ? 1 : 0);
  if (text.empty() || text.size() > kMaxDecimalDigits || text.ends_with('.')) {
    return std::nullopt;
  }
  Decimal number;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] >= '0' && text[i] <= '9') {
      number.units = number.units * 10 + (text[i] - '0');
    } else if (text[i] == '.' && number.scale == 0) {
      number.scale = static_cast<int>(text.size() - i - 1);
    } else {
      return std::nullopt;
    }
  }
  number.units = negative ? -number.units : number.units;
  return number;
}

Value ParseSqlNumber(std::string_view text, Type type) {
  if (const std::optional<Decimal> plain = ReadPlainDecimal(text)) {
    // Spreadsheets write the integer 3 as 3.0.
    if (IsInteger(type.id) && plain->units % kPowersOfTen[plain->scale] == 0) {
      return Value::CheckedInteger(type.id, plain->units / kPowersOfTen[plain->scale]);
    }
    // Both numbers are exact as doubles, so the quotient is rounded correctly.
    if (type.id == TypeId::kDouble && plain->units > 0 && plain->units < int64_t{1} << 53) {
      return static_cast<double>(plain->units) / static_cast<double>(kPowersOfTen[plain->scale]);
    }
    if (type.id == TypeId::kDecimal) {
      return Decimal::Checked(plain->UnitsAt(type.scale), type.scale, type.precision);
    }
  }
  return Cast(text, type);
}

/// Whether `text` is like 1.234, and there is reason to think that it may mean 1234.
bool MayHaveThousandsPoint(std::string_view text, Type type, const CopyOptions& options) {
  if (text.size() < 5 || text[text.size() - 4] != '.' || !RespellNumber(text, ',')) {
    return false;
  }
  // Semicolons are the delimiter where the comma is the decimal mark.
  return IsInteger(type.id) ||
         (options.dialect.delimiter == ';' && type.id == TypeId::kDecimal && type.scale < 3);
}

Value ParseNumberField(std::string_view text, Type type, const CopyOptions& options) {
  if (int64_t integer = 0; IsInteger(type.id)) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), integer);
    if (error == std::errc() && end == text.data() + text.size()) {
      return Value::CheckedInteger(type.id, integer);
    }
  }
  if (options.decimal_mark) {
    if (const auto number = RespellNumber(text, *options.decimal_mark)) {
      return ParseSqlNumber(*number, type);
    }
    if (text.find_first_of(".,") != std::string_view::npos) {
      throw Error(ErrorCode::kInvalidArgument, "'{}' is not a number with DECIMAL_MARK '{}'",
                  Abbreviate(text), *options.decimal_mark);
    }
  } else if (MayHaveThousandsPoint(text, type, options) ||
             (text.find(',') != std::string_view::npos &&
              (RespellNumber(text, ',') || RespellNumber(text, '.')))) {
    throw Error(ErrorCode::kInvalidArgument,
                "'{}' is read differently from country to country; give DECIMAL_MARK ',' if the "
                "file writes 1.234,56, or DECIMAL_MARK '.' if it writes 1,234.56",
                Abbreviate(text));
  }
  return ParseSqlNumber(text, type);
}

Value ParseDateField(std::string_view text, Type type, const CopyOptions& options) {
  std::optional<std::string> respelt;
  if (const bool is_iso = text.size() >= 10 && text[4] == '-' && text[7] == '-'; !is_iso) {
    respelt = RespellDate(text, "ymd");
    if (!respelt) {
      respelt = RespellDate(text, options.date_order.value_or("dmy"));
      if (respelt && !options.date_order) {
        throw Error(ErrorCode::kInvalidArgument,
                    "'{}' does not start with the year; give DATE_ORDER 'dmy' if the day comes "
                    "first, or DATE_ORDER 'mdy' if the month does",
                    Abbreviate(text));
      }
    }
  }
  const std::string_view iso = respelt ? *respelt : text;
  if (type.id == TypeId::kTimestamp) {
    return Timestamp::Parse(iso);
  }
  if (iso.find(':') == std::string_view::npos) {
    return Date::Parse(iso);
  }
  // Spreadsheets write a date as its midnight.
  const Timestamp time = Timestamp::Parse(iso);
  if (time.microseconds % kMicrosecondsPerDay != 0) {
    throw Error(ErrorCode::kInvalidArgument,
                "'{}' has a time of day, which a DATE would lose; make the column a TIMESTAMP",
                Abbreviate(text));
  }
  return time.GetDate();
}

Value ParseTypedField(std::string_view text, Type type, const CopyOptions& options) {
  if (text.empty()) {
    return Value::Null();
  }
  if (IsNumeric(type.id)) {
    return ParseNumberField(text, type, options);
  }
  return IsTemporal(type.id) ? ParseDateField(text, type, options) : Cast(text, type);
}

bool IsCommonNullWord(std::string_view text) {
  const std::string word = ToLowerAscii(text);
  for (const char* null : {"null", "\\n", "na", "n/a", "#n/a", "nan", "none", "nil", "-"}) {
    if (word == null) {
      return true;
    }
  }
  return false;
}

}  // namespace

void ParseField(const CsvField& field, Type type, const CopyOptions& options, Value* value) {
  if (!field.quoted && field.text == options.dialect.null) {
    *value = Value::Null();
  } else if (type.id == TypeId::kVarchar) {
    value->SetText(options.dialect.guard_formulas ? RemoveFormulaGuard(field.text) : field.text);
    if (!HasType(*value, type)) {
      *value = Cast(*value, type);
    }
  } else {
    const bool padded = !field.text.empty() && (field.text[0] <= ' ' || field.text.back() <= ' ');
    try {
      *value = ParseTypedField(padded ? Trim(field.text) : field.text, type, options);
    } catch (const Error& error) {
      if (field.quoted || !IsCommonNullWord(field.text)) {
        throw;
      }
      throw Error(error.GetCode(), "{}; if it stands for no value, give NULL '{}'", error.what(),
                  field.text);
    }
  }
}

bool CanParseField(const CsvField& field, Type type, const CopyOptions& options) {
  try {
    Value value;
    ParseField(field, type, options, &value);
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace tuff
