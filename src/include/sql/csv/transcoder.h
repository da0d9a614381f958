#pragma once

#include <iconv.h>

#include <string>
#include <string_view>

namespace tuff {

/// Converts text from one encoding to another, a piece at a time.
class Transcoder {
 public:
  /// Takes the names of iconv and of PostgreSQL. Throws kInvalidArgument on an unknown one.
  Transcoder(std::string_view from, std::string_view to);
  Transcoder(const Transcoder&) = delete;
  Transcoder& operator=(const Transcoder&) = delete;
  ~Transcoder();

  /// Moves whole characters from the front of `*input` to the end of `*output`. Returns false if it
  /// stopped at one that is ill-formed or that the other encoding lacks.
  bool Convert(std::string_view* input, std::string* output);

 private:
  iconv_t converter_;
};

}  // namespace tuff
