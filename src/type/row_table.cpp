#include "type/row_table.h"

#include <algorithm>

#include "common/format.h"
#include "common/text.h"

namespace tuff {
namespace {

TableCell AbbreviatedCell(std::string_view text) {
  std::string cell;
  for (const char c : Abbreviate(text, 40)) {
    const auto byte = static_cast<uint8_t>(c);
    cell += byte < ' ' || byte == 0x7F ? fmt::format("\\x{:02x}", byte) : std::string(1, c);
  }
  return {cell, CountCharacters(cell)};
}

}  // namespace

std::string FormatTable(const Schema& schema, const std::vector<Tuple>& rows, size_t max_rows) {
  const size_t shown = std::min(rows.size(), max_rows);
  std::vector<std::vector<TableCell>> lines(shown + 1);
  std::vector<size_t> widths(schema.Size());
  for (size_t line = 0; line <= shown; ++line) {
    for (size_t i = 0; i < schema.Size(); ++i) {
      lines[line].push_back(
          AbbreviatedCell(line == 0 ? schema[i].name : rows[line - 1][i].ToString()));
      widths[i] = std::max(widths[i], lines[line].back().width);
    }
  }

  std::string table = FormatTableLine(schema, lines[0], widths) + FormatTableRule(widths);
  for (size_t line = 1; line <= shown; ++line) {
    table += FormatTableLine(schema, lines[line], widths);
  }
  return shown == rows.size() ? table : fmt::format("{} ... {} more\n", table, rows.size() - shown);
}

std::string FormatTableLine(const Schema& schema, const std::vector<TableCell>& cells,
                            const std::vector<size_t>& widths) {
  std::string line;
  for (size_t i = 0; i < cells.size(); ++i) {
    const std::string padding(widths[i] - std::min(widths[i], cells[i].width), ' ');
    line += i == 0 ? " " : " │ ";
    line += IsNumeric(schema[i].type.id) ? padding + cells[i].text : cells[i].text + padding;
  }
  return line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
}

std::string FormatTableRule(const std::vector<size_t>& widths) {
  const auto dashes = [](size_t width) {
    std::string rule;
    for (size_t i = 0; i < width + 2; ++i) {
      rule += "─";
    }
    return rule;
  };
  return Join(widths, dashes, "┼") + "\n";
}

}  // namespace tuff
