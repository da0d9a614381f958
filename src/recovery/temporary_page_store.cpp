// PageStore::CreateTemporary. Nothing has to survive a crash, so pages are written in place.

#include "recovery/page_store.h"
#include "storage/disk/disk_manager.h"

namespace tuff {
namespace {

class TemporaryPageStore final : public PageStore {
 public:
  explicit TemporaryPageStore(std::unique_ptr<File> file) : disk_(std::move(file)) {}

  FileHeader GetHeader() const override { return {}; }
  void ReadPage(page_id_t page_id, char* page) override { disk_.ReadPage(page_id, page); }
  void WritePage(page_id_t page_id, const char* page) override { disk_.WritePage(page_id, page); }

 private:
  DiskManager disk_;
};

}  // namespace

std::unique_ptr<PageStore> PageStore::CreateTemporary(FileSystem* files) {
  return std::make_unique<TemporaryPageStore>(files->CreateTemporary());
}

}  // namespace tuff
