#include "recovery/checkpoint_record.h"

#include "recovery/packing.h"

namespace tuff {

CheckpointRecord CheckpointRecord::From(const LogRecord& record) {
  if (record.type != RecordType::kCheckpoint) {
    throw Error(ErrorCode::kCorruption, "the log has another record where a checkpoint should be");
  }
  Unpacker fields(record.data);
  CheckpointRecord checkpoint;
  checkpoint.redo_lsn = fields.Number();
  checkpoint.next_txn = fields.Number();
  checkpoint.data = fields.String();
  while (!fields.IsAtEnd()) {
    const txn_id_t txn = fields.Number();
    checkpoint.transactions[txn] = {fields.Number(), fields.Number()};
  }
  return checkpoint;
}

LogRecord CheckpointRecord::ToRecord() const {
  LogRecord record{.type = RecordType::kCheckpoint};
  PackNumber(redo_lsn, &record.data);
  PackNumber(next_txn, &record.data);
  PackString(data, &record.data);
  for (const auto& [txn, entry] : transactions) {
    for (const uint64_t number : {txn, entry.first_lsn, entry.last_lsn}) {
      PackNumber(number, &record.data);
    }
  }
  return record;
}

}  // namespace tuff
