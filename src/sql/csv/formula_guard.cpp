#include "sql/csv/formula_guard.h"

namespace tuff {

bool NeedsFormulaGuard(std::string_view text) {
  const size_t start = text.find_first_not_of("'\t\r\n");
  if (start == std::string_view::npos) {
    return false;
  }
  if (text[start] == '+' || text[start] == '-') {
    // Signed numbers and telephone numbers are common, and can call nothing.
    return text.find_first_not_of("0123456789 .,()-", start + 1) != std::string_view::npos;
  }
  return text[start] == '=' || text[start] == '@';
}

std::string_view RemoveFormulaGuard(std::string_view field) {
  return field.starts_with('\'') && NeedsFormulaGuard(field) ? field.substr(1) : field;
}

}  // namespace tuff
