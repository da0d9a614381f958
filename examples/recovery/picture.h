#pragma once

#include "examples/recovery/machine.h"

namespace tuff::examples {

/// Prints the log's last records and how far each has come, and each page in memory and on the
/// disk. It reads the log with ScanLog.
void DrawMachine(Machine* machine);

}  // namespace tuff::examples
