#pragma once

#include "sql/copy/copy_options.h"
#include "sql/csv/csv_reader.h"
#include "type/value.h"

namespace tuff {

/// Makes `*value` the value of `type` that the field spells. Throws if it spells none, or could
/// spell two; the message then names the option that would settle it.
void ParseField(const CsvField& field, Type type, const CopyOptions& options, Value* value);

/// Whether ParseField would succeed.
bool CanParseField(const CsvField& field, Type type, const CopyOptions& options);

}  // namespace tuff
