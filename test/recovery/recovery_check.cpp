#include "recovery/recovery_check.h"

#include "catalog/database_check.h"
#include "concurrency/transaction_manager.h"
#include "recovery/workload.h"

namespace tuff {
namespace {

StorageOptions RoomyOptions(FileSystem* files, Access access) {
  return {.path = CrampedOptions(files).path, .pool_pages = 512, .files = files, .access = access};
}

Contents ReadCheckedContents(StorageEngine* storage) {
  if (const std::vector<std::string> faults = CheckDatabase(storage); !faults.empty()) {
    throw Error(ErrorCode::kCorruption, "{}", faults.front());
  }
  return ReadContents(storage);
}

void RequireNoLostPages(TransactionManager* manager) {
  const WriteLatch latch = manager->LatchWrites();
  if (const size_t lost = manager->GetCollector().FindLostPages().size(); lost > 0) {
    throw Error(ErrorCode::kCorruption, "{} page(s) stay lost", lost);
  }
}

void RequireOneOf(const Contents& found, std::span<const Contents> allowed) {
  if (const testing::AssertionResult result = IsOneOf(found, allowed); !result) {
    throw Error(ErrorCode::kCorruption, "{}", result.message());
  }
}

void CommitNewTable(StorageEngine* storage, Contents* contents) {
  const Tuple row = {1};
  const std::unique_ptr<Transaction> txn = storage->Begin();
  storage->GetCatalog()
      ->CreateTable(txn.get(), "new", {{"id", Type::Integer()}})
      ->heap->InsertTuple(txn.get(), row);
  txn->Commit();
  contents->insert({{TableEntry("new"), 0}, {RowEntry("new", row[0]), HashOfRow(row)}});
}

}  // namespace

testing::AssertionResult Recovers(FaultyFileSystem image, std::span<const Contents> allowed) {
  const char* stage = "before recovery";
  try {
    Contents contents;
    if (const StorageOptions reading = RoomyOptions(&image, Access::kReadOnly);
        image.SizeOf(reading.path) > 0) {
      StorageEngine unrecovered(reading);
      contents = ReadCheckedContents(&unrecovered);
    }
    RequireOneOf(contents, allowed);

    stage = "after recovery";
    StorageEngine recovered(RoomyOptions(&image, Access::kReadWrite));
    RequireOneOf(ReadCheckedContents(&recovered), {&contents, 1});
    RequireNoLostPages(recovered.GetTransactionManager());

    stage = "after a new commit and a power cut";
    CommitNewTable(&recovered, &contents);
    Random random(0);
    FaultyFileSystem later = image.After(Crash::kLoseAll, &random);
    StorageEngine reopened(RoomyOptions(&later, Access::kReadOnly));
    RequireOneOf(ReadContents(&reopened), {&contents, 1});
    return testing::AssertionSuccess();
  } catch (const Error& error) {
    return testing::AssertionFailure() << stage << ": " << error.what();
  }
}

void RecoverAndWrite(FaultyFileSystem* files) {
  StorageEngine storage(CrampedOptions(files));
  storage.Vacuum();
}

}  // namespace tuff
