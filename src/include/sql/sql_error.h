#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/error.h"

namespace tuff {

/// A fault at a known place in a statement's text.
class SqlError : public Error {
 public:
  template <typename... Args>
  SqlError(ErrorCode code, size_t position, fmt::format_string<Args...> format, Args&&... args)
      : Error(code, format, std::forward<Args>(args)...), position_(position) {}

  /// A byte offset.
  size_t GetPosition() const { return position_; }

  /// The same error, with the line of `text` that it is about and a caret added to its message:
  ///
  ///   there is no column "nme"; did you mean "name"?
  ///   LINE 1: SELECT nme FROM students
  ///                  ^
  SqlError WithExcerpt(std::string_view text) const;

 private:
  size_t position_;
};

/// `; did you mean "name"?` for the one of `known` that is nearest to `word`, if any is near enough
/// to be a slip of the hand. Otherwise empty.
std::string Suggestion(std::string_view word, const std::vector<std::string>& known);

/// Returns `work()`. An Error that has no position yet is given this one.
template <typename Work>
auto AtPosition(size_t position, Work work) {
  try {
    return work();
  } catch (const SqlError&) {
    throw;
  } catch (const NotImplemented&) {
    throw;
  } catch (const Error& error) {
    if (error.GetCode() == ErrorCode::kConflict) {
      throw;  // No place in the text is to blame.
    }
    throw SqlError(error.GetCode(), position, "{}", error.what());
  }
}

}  // namespace tuff
