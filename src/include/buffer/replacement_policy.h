#pragma once

namespace tuff {

/// How a full buffer pool chooses the page that must leave it.
enum class ReplacementPolicy {
  kClock,  ///< The cheapest for each access.
  kLruK,   ///< With K = 2. A large scan does not push out the pages that are used again and again.
};

}  // namespace tuff
