#pragma once

#include <string>

#include "storage/page/page.h"

namespace tuff {

/// How to bring a page's contents up to date. These are its first kPageEnd bytes, so the page's LSN
/// and checksum are no part of a change. Every `page` here has kPageSize bytes.
struct PageChange {
  /// The bytes that differ. It gives the right result only on a page that is exactly `before`.
  static PageChange Delta(page_id_t page_id, const char* before, const char* after);
  /// All the bytes. It gives the right result on any page, even a torn one. Zeros take no room.
  static PageChange Image(page_id_t page_id, const char* page);

  /// Whether this is a delta between two equal pages.
  bool IsEmpty() const { return !is_image && bytes.empty(); }
  void ApplyTo(char* page) const;

  bool operator==(const PageChange&) const = default;

  page_id_t page_id = kNoPage;
  bool is_image = false;
  std::string bytes{};  ///< As the log holds them.
};

}  // namespace tuff
