#include "sql/copy/local_spellings.h"

#include <array>

#include "common/text.h"

namespace tuff {
namespace {

bool TakeThousandsSeparator(std::string_view* text, char decimal_mark) {
  // The last two are the no-break spaces of French.
  for (const std::string_view separator :
       {decimal_mark == ',' ? "." : ",", " ", "'", "\u00A0", "\u202F"}) {
    if (text->starts_with(separator)) {
      text->remove_prefix(separator.size());
      return true;
    }
  }
  return false;
}

}  // namespace

std::optional<std::string> RespellNumber(std::string_view text, char decimal_mark) {
  std::string number;
  if (text.starts_with('-') || text.starts_with('+')) {
    number = text.front();
    text.remove_prefix(1);
  }
  const std::string_view first = TakeDigits(&text);
  number += first;
  while (TakeThousandsSeparator(&text, decimal_mark)) {
    const std::string_view group = TakeDigits(&text);
    if (first.empty() || first.size() > 3 || first.starts_with('0') || group.size() != 3) {
      return std::nullopt;
    }
    number += group;
  }
  if (text.starts_with(decimal_mark)) {
    text.remove_prefix(1);
    number += '.';
    number += TakeDigits(&text);
  }
  if (text.empty() || text.starts_with('e') || text.starts_with('E')) {
    return number.append(text);
  }
  return std::nullopt;
}

std::optional<std::string> RespellDate(std::string_view text, std::string_view order) {
  std::array<std::string, 3> parts;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) {
      if (text.find_first_of("/.-") != 0) {
        return std::nullopt;
      }
      text.remove_prefix(1);
    }
    parts[i] = TakeDigits(&text);
  }
  const std::string& year = parts[order.find('y')];
  if (year.size() != 4) {
    return std::nullopt;
  }
  return year + "-" + parts[order.find('m')] + "-" + parts[order.find('d')] + std::string(text);
}

}  // namespace tuff
