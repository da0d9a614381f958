#include "grading/harness/report/describe.h"

#include "common/text.h"
#include "type/row_table.h"

namespace tuff::grading {
namespace {

constexpr size_t kRowsShown = 10;
constexpr size_t kLongestText = 1500;

std::string HowMany(size_t count, std::string_view noun) {
  return count == 0 ? fmt::format("no {}s", noun) : Counted(count, noun);
}

std::string Indented(std::string_view text) {
  std::string indented;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    indented += fmt::format("  {}\n", line);
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  return indented;
}

/// Text is quoted, so that '' and 'NULL' can be told from NULL.
std::string RowsBlock(const std::string& title, const Schema& schema, const Rows& all) {
  Rows rows(all.size());  // Those that are not shown are only counted.
  for (size_t i = 0; i < std::min(rows.size(), kRowsShown); ++i) {
    rows[i] = all[i];
    for (size_t column = 0; column < rows[i].Size(); ++column) {
      if (rows[i][column].GetTypeId() == TypeId::kVarchar) {
        rows[i][column] = rows[i][column].ToSql();
      }
    }
  }
  return title + "\n" + Indented(FormatTable(schema, rows, kRowsShown));
}

std::string TableTitle(const TableSpec& table) {
  std::string title = fmt::format("Table {}, {}", table.name, HowMany(table.rows.size(), "row"));
  for (const IndexSpec& index : table.indexes) {
    title += fmt::format("; {}index {} on ({})", index.unique ? "unique " : "", index.name,
                         JoinTexts(index.columns));
  }
  return title + ":";
}

}  // namespace

std::string DescribeSetting(const std::vector<TableSpec>& tables, const AbstractPlanNode& plan,
                            const std::string& sql) {
  std::string text;
  for (const TableSpec& table : tables) {
    text += RowsBlock(TableTitle(table), table.schema, table.rows) + "\n";
  }
  return fmt::format("{}{}\nSQL:\n{}", text, DescribePlan("Plan:", plan),
                     Indented(Abbreviate(sql, kLongestText)));
}

std::string DescribePlan(const std::string& title, const AbstractPlanNode& plan) {
  return title + "\n" + Indented(Abbreviate(plan.ToString(), kLongestText));
}

std::string SummariseDiff(const std::string& subject, const RowDiff& diff) {
  if (diff.IsEmpty()) {
    return subject + " has the right rows in the wrong order";
  }
  const std::string missing = HowMany(diff.missing.size(), "missing row");
  const std::string extra = HowMany(diff.extra.size(), "extra row");
  if (diff.missing.empty() || diff.extra.empty()) {
    return fmt::format("{} has {}", subject, diff.extra.empty() ? missing : extra);
  }
  return fmt::format("{} has {} and {}", subject, missing, extra);
}

std::string DescribeDiff(const Schema& schema, const Rows& expected, const Rows& actual) {
  const RowDiff diff = Diff(expected, actual);
  if (diff.IsEmpty()) {
    return RowsBlock("Expected order:", schema, expected) + "\n" +
           RowsBlock("Your order:", schema, actual);
  }
  std::string text = fmt::format("Expected {}, got {}.\n", HowMany(expected.size(), "row"),
                                 HowMany(actual.size(), "row"));
  if (!diff.missing.empty()) {
    text += "\n" + RowsBlock("Missing:", schema, diff.missing);
  }
  if (!diff.extra.empty()) {
    text += "\n" + RowsBlock("Extra:", schema, diff.extra);
  }
  return text;
}

}  // namespace tuff::grading
