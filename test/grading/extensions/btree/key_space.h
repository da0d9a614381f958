#pragma once

#include <map>
#include <string>
#include <string_view>

#include "index/tree_node.h"

namespace tuff::grading::trees {

/// Keys with their payloads.
using Entries = std::map<std::string, std::string>;

/// Turns the numbers 0 to 999 of a script into keys, in the same order.
///
/// In a tree with a `max_keys`, a key is its three digits. In a tree without, the keys are *long*:
/// padding comes before the last digit. Ten neighbours share the padding, so a separator between
/// two of them is as long as they are, and any other is short. There, key 0 is the empty string.
class KeySpace {
 public:
  static constexpr size_t kPayloadSize = 5;
  /// The version of the payloads with which a tree starts.
  static constexpr int kFirstVersion = 0;

  explicit KeySpace(size_t max_keys) : options_{kPayloadSize, max_keys} {}

  const TreeOptions& GetOptions() const { return options_; }
  bool HasLongKeys() const { return options_.max_keys == 0; }

  std::string Key(int number) const;
  /// Its second byte is zero, so it is no C string.
  static std::string Payload(int number, int version);
  /// What TreeNode::SeparatorBetween gives for these two keys.
  std::string Separator(int left, int right) const;

  /// Whether these keys fit in one node.
  bool Fit(size_t count, size_t bytes_of_keys, bool is_leaf) const;
  size_t Fewest(bool is_leaf) const;

  /// "42" for a key, and "4_" for a separator that is only the start of 40 to 49.
  std::string Name(std::string_view key) const;
  /// The bytes in quotes, for what may be no key or payload at all.
  static std::string Spell(std::string_view bytes);

 private:
  TreeOptions options_;
};

}  // namespace tuff::grading::trees
