#include "shell/json_printer.h"

#include <cmath>

#include "common/format.h"
#include "common/json.h"
#include "common/text.h"

namespace tuff::shell {
namespace {

constexpr size_t kJsonBytesHeldBack = size_t{1} << 20;

std::string JsonValue(const Value& value) {
  if (value.IsNull()) {
    return "null";
  }
  const TypeId type = value.GetTypeId();
  const bool is_native = type == TypeId::kBoolean || IsExact(type) ||
                         (type == TypeId::kDouble && std::isfinite(value.RawDouble()));
  return is_native ? value.ToString() : JsonString(value.ToString());
}

}  // namespace

void JsonPrinter::Begin(const Schema& schema) {
  const auto name = [](const Column& column) { return JsonString(column.name); };
  held_ = fmt::format(R"({{"columns":[{}],"rows":[)", Join(schema, name, ","));
  has_rows_ = false;
}

void JsonPrinter::Row(const Tuple& row) {
  held_ += fmt::format("{}[{}]", has_rows_ ? "," : "", Join(row, JsonValue, ","));
  has_rows_ = true;
  if (held_.size() >= kJsonBytesHeldBack) {
    Write(held_);
    held_.clear();
    line_started_ = true;
  }
}

void JsonPrinter::End() { FinishLine(held_ + "]}"); }

void JsonPrinter::Count(int64_t count) { FinishLine(fmt::format(R"({{"count":{}}})", count)); }

bool JsonPrinter::Abandon(std::string_view message) {
  FinishLine(
      fmt::format(R"({}"error":{}}})", line_started_ ? held_ + "]," : "{", JsonString(message)));
  return true;
}

bool JsonPrinter::Announce(std::string_view state, std::string_view connection) {
  FinishLine(fmt::format("{{{}:{}}}", JsonString(state), JsonString(connection)));
  return true;
}

void JsonPrinter::FinishLine(std::string_view ending) {
  Write(ending);
  Write("\n");
  held_.clear();
  line_started_ = false;
}

}  // namespace tuff::shell
