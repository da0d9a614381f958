#include "sql/functions/functions.h"

#include <algorithm>
#include <map>

#include "sql/functions/call.h"
#include "sql/sql_error.h"

namespace tuff {
namespace builtin {
namespace {

/// The binder deals with these itself. They are here to be suggested.
constexpr std::string_view kBoundElsewhere[] = {
    "avg", "coalesce", "count", "current_date", "current_timestamp", "max", "min",
    "now", "nullif",   "sum",   "trim",         "position"};

// clang-format off
constexpr std::string_view kMissingAggregates[] = {
    "array_agg", "bit_and", "bit_or", "bit_xor", "bool_and", "bool_or", "corr", "covar_pop",
    "covar_samp", "every", "mode", "percentile_cont", "percentile_disc", "range_agg", "stddev",
    "stddev_pop", "stddev_samp", "string_agg", "var_pop", "var_samp", "variance"};

constexpr std::string_view kMissingWindowFunctions[] = {
    "cume_dist", "dense_rank", "first_value", "lag", "last_value", "lead", "nth_value", "ntile",
    "percent_rank", "rank", "row_number"};

constexpr std::string_view kMissingFunctions[] = {
    "acosd", "age", "asind", "atan2d", "atand", "bit_count", "bool", "cardinality",
    "clock_timestamp", "convert", "convert_from", "convert_to", "cosd", "cotd", "current_database",
    "current_setting", "currval", "date_bin", "decode", "encode", "factorial", "float4", "float8",
    "format", "gcd", "gen_random_uuid", "generate_series", "generate_subscripts", "get_bit",
    "get_byte", "int2", "int4", "int8", "isfinite", "justify_days", "justify_hours",
    "justify_interval", "lastval", "lcm", "make_interval", "make_time", "make_timestamp",
    "make_timestamptz", "md5", "min_scale", "nextval", "normalize", "num_nonnulls", "num_nulls",
    "overlay", "parse_ident", "quote_ident", "quote_literal", "quote_nullable", "random",
    "row_to_json", "scale", "set_bit", "set_byte", "set_config", "setseed", "setval", "sha224",
    "sha256", "sha384", "sha512", "sind", "statement_timestamp", "string_to_array",
    "string_to_table", "tand", "text", "timeofday", "timezone", "to_ascii", "to_char", "to_date",
    "to_hex", "to_json", "to_jsonb", "to_number", "to_timestamp", "to_tsquery", "to_tsvector",
    "transaction_timestamp", "trim_scale", "unistr", "unnest", "version", "width_bucket"};

constexpr std::string_view kMissingFamilies[] = {
    "array_", "json_", "jsonb_", "pg_", "regexp_", "regr_", "ts_", "xml"};
// clang-format on

/// What other databases call a function that Tuff has.
constexpr std::pair<std::string_view, std::string_view> kForeignNames[] = {
    {"ifnull", "coalesce"}, {"nvl", "coalesce"},  {"instr", "strpos"}, {"len", "length"},
    {"year", "extract"},    {"month", "extract"}, {"day", "extract"},  {"getdate", "now"}};

const std::map<std::string, Binder>& AllFunctions() {
  static const auto kFunctions = [] {
    std::map<std::string, Binder> functions;
    for (const auto family :
         {ExactFunctions, MathFunctions, TextFunctions, TextBuildingFunctions, DateFunctions}) {
      for (Function& function : family()) {
        functions.emplace(std::move(function.name), std::move(function.bind));
      }
    }
    return functions;
  }();
  return kFunctions;
}

void RefuseMissingFunction(std::string_view name) {
  const auto among = [&](std::span<const std::string_view> names) {
    return std::find(names.begin(), names.end(), name) != names.end();
  };
  const auto in_family = [&](std::string_view prefix) { return name.starts_with(prefix); };
  if (among(kMissingAggregates)) {
    throw Error(ErrorCode::kNotSupported, "not supported: the aggregate {}", name);
  }
  if (among(kMissingWindowFunctions)) {
    throw Error(ErrorCode::kNotSupported, "not supported: window functions, such as {}", name);
  }
  if (among(kMissingFunctions) ||
      std::any_of(std::begin(kMissingFamilies), std::end(kMissingFamilies), in_family)) {
    throw Error(ErrorCode::kNotSupported, "not supported: the function {}", name);
  }
}

std::string SuggestFunction(std::string_view name) {
  for (const auto& [foreign, own] : kForeignNames) {
    if (name == foreign) {
      return fmt::format("; did you mean \"{}\"?", own);
    }
  }
  std::vector<std::string> known(std::begin(kBoundElsewhere), std::end(kBoundElsewhere));
  for (const auto& function : AllFunctions()) {
    known.push_back(function.first);
  }
  return Suggestion(name, known);
}

}  // namespace
}  // namespace builtin

ExpressionRef BindFunction(const std::string& name, const std::vector<Operand>& arguments) {
  const auto found = builtin::AllFunctions().find(name);
  if (found == builtin::AllFunctions().end()) {
    builtin::RefuseMissingFunction(name);
    throw Error(ErrorCode::kNotFound, "there is no function \"{}\"{}", name,
                builtin::SuggestFunction(name));
  }
  builtin::Call call(name, arguments);
  return found->second(&call);
}

}  // namespace tuff
