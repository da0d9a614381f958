#pragma once

#include <string_view>
#include <vector>

#include "sql/parser/token.h"

namespace tuff {

/// The first stage: `text` as tokens, without its white space and comments. The last is kEnd.
///
///   SELECT a+1 -- next      kReservedWord kWord kSymbol kNumber kEnd
///
/// Throws SqlError, also for text that is not UTF-8.
std::vector<Token> Tokenize(std::string_view text);

}  // namespace tuff
