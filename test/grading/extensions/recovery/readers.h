#pragma once

// What the suite of log_reader is written with. The test writes the log itself. Its records are
// numbered from 1, and its file has blocks of 4 KiB.

#include <gtest/gtest.h>

#include "grading/scripts/check_script.h"

namespace tuff::grading::readers {

/// It has no sizes.
const Component& Reader();

enum Harm {
  kTornEnd,     ///< The second half of the record is zeros.
  kZeros,       ///< All of it is.
  kFlippedBit,  ///< Its last byte is wrong.
  kOtherLog,    ///< It is a whole record, but of an earlier log.
  kHugeSize,    ///< Its header claims 4 GB.
};

/// Adds a record with so many hundreds of bytes of data.
Operation Add(int hundreds = 0);
/// Adds a record that ends so many bytes before the end of the file.
Operation FillFile(int bytes_left);
Operation Damage(int record, Harm harm);
/// The number after the last record's stands for the end of the log.
Operation Read(int record, int bytes_further = 0);
Operation Scan(int first_record = 1);

Script RandomLog(Choices& choices);

/// However large its pieces are, one of them will end in the middle of a header.
void CheckManySmallRecords();
/// These count the reads of a long log.
void CheckReadsOfOneRecord();
void CheckReadsOfAScan();
void CheckReadAhead();
void CheckMemoryOfAScan();

}  // namespace tuff::grading::readers
