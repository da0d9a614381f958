#pragma once

// The bytes of a log: a header, and then frames of two kinds, told apart by their first field.
//
//   header   | magic (16) | format version (4) | 0 (4) | log id (8) |
//   page     | page id (8) | the page, with its checksum (8192) |
//   commit   | log id (8) | checksum (8) | digest (8) | synced size (8) |
//            | page count (4) | first free page (4) | record size (4) | commit record ... |
//
// A log id has its top bit set, so it is never a page id.

#include <string_view>

#include "storage/disk/disk_manager.h"

namespace tuff::log_format {

inline constexpr std::string_view kMagic{"Tuff log\n\0\0\0\0\0\0\0", 16};
inline constexpr Field<uint32_t> kVersion{16};
inline constexpr Field<log_id_t> kId{24};
inline constexpr size_t kHeaderSize = kId.End();
inline constexpr log_id_t kIdMark = log_id_t{1} << 63;

/// The first field of every frame.
inline constexpr Field<uint64_t> kTag{0};
inline constexpr size_t kPageFrameSize = kTag.End() + kPageSize;

/// Of the rest of the commit frame, seeded with the log id.
inline constexpr Field<uint64_t> kChecksum{8};
/// Of the id and checksum of each page since the last commit, seeded with that commit's digest.
inline constexpr Field<uint64_t> kDigest{16};
inline constexpr Field<uint64_t> kSyncedSize{24};
inline constexpr Field<page_id_t> kPageCount{32};
inline constexpr Field<page_id_t> kFirstFreePage{36};
inline constexpr Field<uint32_t> kRecordSize{40};
inline constexpr size_t kRecordStart = kRecordSize.End();

}  // namespace tuff::log_format
