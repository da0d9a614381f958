#include "recovery/faulty_file_system.h"

#include <algorithm>
#include <utility>

#include "common/assert.h"
#include "common/error.h"

namespace tuff {

class FaultyFileSystem::OpenFile final : public File {
 public:
  OpenFile(FaultyFileSystem* system, const std::string& path, std::shared_ptr<SimulatedFile> file,
           Access access)
      : File(path), system_(system), file_(std::move(file)), access_(access) {}

  uint64_t Size() const override { return file_->Bytes().size(); }

  size_t Read(uint64_t offset, std::span<char> buffer) const override {
    return offset < Size() ? file_->Bytes().copy(buffer.data(), buffer.size(), offset) : 0;
  }

  void Write(uint64_t offset, std::span<const char> bytes) override {
    Begin(FileOperation::kWrite);
    std::optional<uint64_t>& free_bytes = system_->free_bytes_;
    const uint64_t old_size = Size();
    uint64_t end = offset + bytes.size();
    const auto stop_at = [&](uint64_t limit) {
      if (limit < end) {
        end = std::max(offset, limit - limit % SimulatedFile::kSectorSize);
      }
    };
    if (free_bytes) {
      stop_at(old_size + *free_bytes);
    }
    if (const auto bytes_kept = std::exchange(system_->next_write_limit_, std::nullopt)) {
      stop_at(offset + *bytes_kept);
    }
    file_->Write(offset, {bytes.data(), end - offset});
    if (free_bytes) {
      *free_bytes -= Size() - old_size;
    }
    if (end < offset + bytes.size()) {
      system_->Fail("write", GetPath());
    }
  }

  void Truncate(uint64_t size) override {
    Begin(FileOperation::kTruncate);
    system_->GiveBack(Size() - std::min(Size(), size));
    file_->Truncate(size);
  }

  void Sync() override {
    Begin(FileOperation::kSync);
    if (system_->failing_sync_) {
      file_->ForgetUnsyncedChanges();
      if (system_->failing_sync_ == LostData::kIsEvicted) {
        file_->EvictFromCache();
      }
      system_->FailSync(GetPath());
    }
    file_->Sync();
  }

 private:
  void Begin(FileOperation operation) const {
    TUFF_ASSERT(access_ == Access::kReadWrite, "a file that is open for reading is not changed");
    system_->Announce(operation);
  }

  FaultyFileSystem* system_;
  std::shared_ptr<SimulatedFile> file_;
  Access access_;
};

FaultyFileSystem FaultyFileSystem::After(Crash crash, Random* random) const {
  if (IsPowerCut(crash) && !unsynced_renames_.empty()) {
    return WithRenamesSettled(crash, random).After(crash, random);
  }
  FaultyFileSystem image;
  image.unsynced_renames_ = unsynced_renames_;
  for (const auto& [path, file] : names_) {
    const bool is_synced = synced_names_.contains(path) && synced_names_.at(path) == file;
    if (is_synced || !IsPowerCut(crash) || (crash != Crash::kLoseAll && random->OneIn(2))) {
      image.names_[path] = std::make_shared<SimulatedFile>(file->After(crash, random));
      if (is_synced || IsPowerCut(crash)) {
        image.synced_names_[path] = image.names_[path];
      }
    }
  }
  // The files that were removed, though not yet for good.
  for (const auto& [path, file] : synced_names_) {
    if (!image.synced_names_.contains(path) &&
        (!IsPowerCut(crash) || crash == Crash::kLoseAll || random->OneIn(2))) {
      image.synced_names_[path] = std::make_shared<SimulatedFile>(file->After(crash, random));
    }
  }
  if (IsPowerCut(crash)) {
    image.names_ = image.synced_names_;
  }
  return image;
}

FaultyFileSystem FaultyFileSystem::WithRenamesSettled(Crash crash, Random* random) const {
  FaultyFileSystem settled = *this;
  for (const auto& [from, to] : std::exchange(settled.unsynced_renames_, {})) {
    if (crash != Crash::kLoseAll && random->OneIn(2)) {
      settled.synced_names_[to] = names_.at(to);
      settled.synced_names_.erase(from);
    } else {
      settled.names_[from] = names_.at(to);
      settled.names_[to] = synced_names_.at(to);
    }
  }
  return settled;
}

std::map<std::string, std::string> FaultyFileSystem::Files() const {
  std::map<std::string, std::string> files;
  for (const auto& [path, file] : names_) {
    files[path] = file->Bytes();
  }
  return files;
}

uint64_t FaultyFileSystem::SizeOf(const std::string& path) const {
  return names_.contains(path) ? names_.at(path)->Bytes().size() : 0;
}

void FaultyFileSystem::Put(const std::string& path, const std::string& bytes) {
  names_[path] = synced_names_[path] = std::make_shared<SimulatedFile>(bytes);
}

void FaultyFileSystem::Erase(const std::string& path) {
  names_.erase(path);
  synced_names_.erase(path);
}

std::unique_ptr<File> FaultyFileSystem::OpenExclusive(const std::string& path, Access access) {
  if (std::unique_ptr<File> file = OpenIfPresent(path, access)) {
    return file;
  }
  if (access == Access::kReadOnly) {
    Fail("open", path);
  }
  return Create(path);
}

std::unique_ptr<File> FaultyFileSystem::CreateTemporary() {
  return std::make_unique<OpenFile>(this, "a temporary file", std::make_shared<SimulatedFile>(),
                                    Access::kReadWrite);
}

std::unique_ptr<File> FaultyFileSystem::OpenIfPresent(const std::string& path, Access access) {
  return names_.contains(path) ? std::make_unique<OpenFile>(this, path, names_.at(path), access)
                               : nullptr;
}

std::unique_ptr<File> FaultyFileSystem::CreateBeside(const std::string& /*sibling*/,
                                                     const std::string& path) {
  std::unique_ptr<File> file = Create(path);
  SyncDirectoryOf(path);
  return file;
}

void FaultyFileSystem::Remove(const std::string& path) {
  Announce(FileOperation::kRemove);
  GiveBack(SizeOf(path));
  names_.erase(path);
}

void FaultyFileSystem::Rename(const std::string& from, const std::string& to) {
  Announce(FileOperation::kRename);
  names_[to] = names_.at(from);
  names_.erase(from);
  unsynced_renames_[from] = to;
}

void FaultyFileSystem::SyncDirectoryOf(const std::string& /*path*/) {
  Announce(FileOperation::kSyncDirectory);
  if (failing_sync_) {
    FailSync("the directory");
  }
  synced_names_ = names_;
  unsynced_renames_.clear();
}

void FaultyFileSystem::GiveBack(uint64_t bytes) {
  if (free_bytes_) {
    *free_bytes_ += bytes;
  }
}

void FaultyFileSystem::Announce(FileOperation operation) const {
  if (observer_) {
    observer_(operation);
  }
}

std::unique_ptr<File> FaultyFileSystem::Create(const std::string& path) {
  Announce(FileOperation::kCreate);
  if (free_bytes_ == 0 || names_.contains(path)) {
    Fail("create", path);
  }
  names_[path] = std::make_shared<SimulatedFile>();
  return OpenIfPresent(path, Access::kReadWrite);
}

void FaultyFileSystem::Fail(std::string_view action, const std::string& path) {
  ++failures_;
  throw Error(ErrorCode::kIo, "cannot {} {}: a simulated fault", action, path);
}

void FaultyFileSystem::FailSync(const std::string& path) {
  failing_sync_.reset();
  ++failed_syncs_;
  Fail("sync", path);
}

}  // namespace tuff
