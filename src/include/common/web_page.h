#pragma once

// Self-contained web pages. Each is a fixed text, with its data as JSON in place of @DATA@.

#include <string>
#include <string_view>

namespace tuff {

/// Throws unless `path` ends in .html or .htm, so that no slip can replace a database or a script,
/// and may be written.
void CheckPagePath(const std::string& path);

/// Creates or replaces the file. Throws as CheckPagePath does, and kIo.
void WritePage(const std::string& path, std::string_view page, std::string_view json);

}  // namespace tuff
