#pragma once

// Numbers and strings, one after the other, as the log's records hold them. A number takes a byte
// for each 7 bits, lowest first, and the top bit of a byte says that another follows.

#include <cstdint>
#include <string>
#include <string_view>

#include "common/error.h"

namespace tuff {

inline void PackNumber(uint64_t number, std::string* bytes) {
  for (; number >= 0x80; number >>= 7) {
    bytes->push_back(static_cast<char>(number | 0x80));
  }
  bytes->push_back(static_cast<char>(number));
}

inline void PackString(std::string_view text, std::string* bytes) {
  PackNumber(text.size(), bytes);
  bytes->append(text);
}

/// Reads what those two wrote. It throws kCorruption if the bytes end too early.
class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

  bool IsAtEnd() const { return rest_.empty(); }

  template <typename T = uint64_t>
  T Number() {
    uint64_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
      const auto byte = static_cast<uint8_t>(Take(1).front());
      number |= uint64_t{byte & 0x7fU} << (shift % 64);
      if (byte < 0x80) {
        return static_cast<T>(number);
      }
    }
  }

  std::string_view String() { return Take(Number()); }

 private:
  std::string_view Take(uint64_t size) {
    if (size > rest_.size()) {
      throw Error(ErrorCode::kCorruption, "a log record is shorter than its fields");
    }
    const std::string_view taken = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return taken;
  }

  std::string_view rest_;
};

}  // namespace tuff
