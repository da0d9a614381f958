#pragma once

// Indexes sort with a SortBuffer too, so it is in a lower layer. Programs may include it from here.

#include "common/sort_buffer.h"
