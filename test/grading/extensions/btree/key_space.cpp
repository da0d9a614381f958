#include "grading/extensions/btree/key_space.h"

#include <algorithm>
#include <array>

#include "common/format.h"

namespace tuff::grading::trees {

std::string KeySpace::Key(int number) const {
  std::string key = {static_cast<char>('0' + number / 100),
                     static_cast<char>('0' + number / 10 % 10),
                     static_cast<char>('0' + number % 10)};
  if (!HasLongKeys()) {
    return key;
  }
  const size_t most = options_.MaxKeySize() - key.size();
  const std::array<size_t, 5> paddings = {most, 900, most, 0, 1400};
  return number == 0 ? "" : key.insert(2, paddings[number / 10 % paddings.size()], '.');
}

std::string KeySpace::Payload(int number, int version) {
  return std::string{static_cast<char>('a' + version % 26), '\0'} + KeySpace(3).Key(number);
}

std::string KeySpace::Separator(int left, int right) const {
  std::string key = Key(right);
  if (HasLongKeys()) {
    key.resize(std::ranges::mismatch(key, Key(left)).in1 - key.begin() + 1);
  }
  return key;
}

bool KeySpace::Fit(size_t count, size_t bytes_of_keys, bool is_leaf) const {
  const size_t overhead = SlottedPage::kSlotSize + (is_leaf ? kPayloadSize : sizeof(page_id_t));
  return HasLongKeys() ? count * overhead + bytes_of_keys <= SlottedPage::kCapacity
                       : count <= options_.max_keys;
}

size_t KeySpace::Fewest(bool is_leaf) const {
  return HasLongKeys() ? 1 : (options_.max_keys - (is_leaf ? 0 : 1)) / 2;
}

std::string KeySpace::Name(std::string_view key) const {
  const bool is_whole = key.size() > 2;
  std::string digits(key.substr(0, 2));
  digits += is_whole ? key.substr(key.size() - 1) : "";
  if (key.empty() || digits.find_first_not_of("0123456789") != std::string::npos ||
      (is_whole && key != Key(std::stoi(digits)))) {
    return Spell(key);
  }
  digits.erase(0, std::min(digits.find_first_not_of('0'), digits.size() - 1));
  return is_whole ? digits : digits + std::string(3 - key.size(), '_');
}

std::string KeySpace::Spell(std::string_view bytes) {
  constexpr size_t kMostBytes = 8;
  std::string text;
  for (const unsigned char byte : bytes.substr(0, kMostBytes)) {
    text += byte >= ' ' && byte <= '~' ? std::string(1, static_cast<char>(byte))
                                       : fmt::format("\\x{:02x}", byte);
  }
  return fmt::format("\"{}{}\"", text, bytes.size() > kMostBytes ? "..." : "");
}

}  // namespace tuff::grading::trees
