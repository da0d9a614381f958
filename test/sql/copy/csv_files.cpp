#include "sql/copy/csv_files.h"

#include <gtest/gtest.h>

#include "common/error.h"
#include "common/text.h"
#include "sql/copy/copy.h"
#include "sql/csv/transcoder.h"
#include "sql/parser/parser.h"
#include "support/scratch_file.h"

namespace tuff {
namespace {

ast::Copy ParseCopy(std::string_view direction, const std::string& path, std::string_view options) {
  const std::string list = options.empty() ? "" : fmt::format("({})", options);
  const std::string sql = fmt::format("COPY t {} {} {}", direction, Quote(path, '\''), list);
  return std::get<ast::Copy>(ParseStatements(sql).at(0).body);
}

}  // namespace

Rows LoadCsv(std::string_view bytes, const Schema& columns, std::string_view options) {
  const ScratchFile file;
  file.Write(bytes);
  Rows rows;
  const int64_t count = CopyFromFile(
      ParseCopy("FROM", file.Path(), options), columns,
      [&](NextRow next) {
        for (Tuple row; next(&row);) {
          rows.push_back(columns.Convert(row));
        }
      },
      [](const CopyProgress& /*progress*/) {});
  EXPECT_EQ(count, static_cast<int64_t>(rows.size()));
  return rows;
}

std::string SaveCsv(const Rows& rows, const Schema& columns, std::string_view options) {
  const ScratchFile file;
  SaveCsvAt(file.Path(), rows, columns, options);
  return file.Read();
}

void SaveCsvAt(const std::string& path, const Rows& rows, const Schema& columns,
               std::string_view options) {
  auto unsaved = rows.begin();
  CopyToFile(ParseCopy("TO", path, options), columns, [&](Tuple* row) {
    if (unsaved == rows.end()) {
      return false;
    }
    *row = *unsaved++;
    return true;
  });
}

std::string Encoded(std::string_view text, std::string_view encoding) {
  std::string bytes;
  EXPECT_TRUE(Transcoder("UTF-8", encoding).Convert(&text, &bytes));
  return bytes;
}

}  // namespace tuff
