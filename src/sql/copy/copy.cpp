#include "sql/copy/copy.h"

#include "common/text.h"
#include "sql/copy/copy_options.h"
#include "sql/copy/row_reader.h"
#include "sql/csv/csv_writer.h"
#include "sql/csv/input_file.h"
#include "sql/csv/output_file.h"
#include "sql/csv/transcoder.h"
#include "sql/sql_error.h"
#include "sql/utf8.h"

namespace tuff {
namespace {

constexpr int64_t kRowsBetweenCopyReports = 4096;

/// The system would take such a name to end at the zero, and so use another file.
const std::string& CheckedCopyPath(const ast::Name& path) {
  if (path.text.empty() || path.text.find('\0') != std::string::npos) {
    throw SqlError(ErrorCode::kInvalidArgument, path.position,
                   "a file's name cannot be empty or contain a zero byte");
  }
  return path.text;
}

}  // namespace

int64_t CopyFromFile(const ast::Copy& statement, const Schema& columns,
                     FunctionRef<void(NextRow)> store,
                     FunctionRef<void(const CopyProgress&)> report) {
  const CopyOptions options = CopyOptions::Of(statement);
  InputFile file(CheckedCopyPath(statement.path));
  RowReader reader([&](std::span<char> buffer) { return file.Read(buffer); }, columns, options);
  int64_t count = 0;
  try {
    store([&](Tuple* row) {
      if (count > 0 && count % kRowsBetweenCopyReports == 0) {
        report({static_cast<uint64_t>(count), file.GetBytesRead(), file.Size()});
      }
      const bool has_row = reader.Next(row);
      count += has_row ? 1 : 0;
      return has_row;
    });
  } catch (const NotImplemented&) {
    throw;
  } catch (const Error& error) {
    if (error.GetCode() == ErrorCode::kCancelled || error.GetCode() == ErrorCode::kIo) {
      throw;  // No line is at fault.
    }
    // A Conflict becomes a plain Error too, so it is not retried: a pipe cannot be read again.
    throw Error(error.GetCode(), "{}, {}: {}", statement.path.text, reader.DescribePlace(),
                error.what());
  }
  return count;
}

int64_t CopyToFile(const ast::Copy& statement, const Schema& columns, NextRow next) {
  const CopyOptions options = CopyOptions::Of(statement);
  OutputFile file(CheckedCopyPath(statement.path));
  std::optional<Transcoder> transcoder;
  if (options.encoding) {
    transcoder.emplace("UTF-8", *options.encoding);
  }

  int64_t count = 0;
  std::string line;
  const auto write_line = [&] {
    std::string_view rest = line;
    std::string encoded;
    if (transcoder && !transcoder->Convert(&rest, &encoded)) {
      throw Error(ErrorCode::kInvalidArgument, "{} has '{}', which {} lacks; use UTF-8",
                  count == 0 ? "the header" : fmt::format("row {}", count),
                  utf8::TakeCharacter(&rest), *options.encoding);
    }
    file.Write(transcoder ? encoded : line);
    line.clear();
  };

  if (options.header == CopyHeader::kPresent) {
    AppendCsvHeader(columns, options.dialect, &line);
    write_line();
  }
  for (Tuple row; next(&row);) {
    ++count;
    AppendCsvRow(row, options.dialect, &line);
    write_line();
  }
  file.Commit();
  return count;
}

}  // namespace tuff
