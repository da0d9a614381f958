#pragma once

// Declares fmt::format and fmt::print, with the lightest header of fmt that has them. Before
// version 11 that is core.h. Since then it is format.h.

#if __has_include(<fmt/base.h>)
#include <fmt/format.h>  // IWYU pragma: export
#else
#include <fmt/core.h>  // IWYU pragma: export
#endif
