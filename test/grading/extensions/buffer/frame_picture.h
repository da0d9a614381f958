#pragma once

#include <string>

#include "buffer/frame_array.h"
#include "grading/scripts/run.h"

namespace tuff::grading {

/// Each frame's page, pins, dirty flag and latch.
Panel DrawFrames(FrameArray* frames, const Run& run);

/// Such as "frame 1's latch". Empty if the address is neither in a frame nor in its page.
std::string NameInFrames(FrameArray* frames, const void* address);

/// The frame whose page has this byte, or null.
Frame* FrameWithByte(FrameArray* frames, const void* address);

}  // namespace tuff::grading
