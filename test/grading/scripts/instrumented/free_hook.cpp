// Memory that one thread has freed may be given to another, which is no race. So the detector must
// hear of every block that is freed. Valgrind puts its own `free` in place of this one, but it does
// not hand out a block again for a long time.

#include <malloc.h>

#include "../memory_hooks.h"

extern "C" void FreeInLibrary(void* block) asm("__libc_free");
extern "C" void InterceptFree(void* block) asm("free");

extern "C" void InterceptFree(void* block) {
  if (auto* const hook = tuff::grading::memory_hooks.on_free; hook != nullptr && block != nullptr) {
    hook(block, malloc_usable_size(block));
  }
  FreeInLibrary(block);
}
