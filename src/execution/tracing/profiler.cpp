#include "execution/tracing/profiler.h"

#include "buffer/buffer_pool.h"

namespace tuff {

// A call subtracts what the meters show, and its return adds what they show by then.

void Profiler::OnCall(size_t place, Call call) {
  Profile& profile = profiles_[place];
  profile.inits += call == Call::kInit ? 1 : 0;
  profile.nexts += call == Call::kNext ? 1 : 0;
  profile.pages -= BufferPool::PagesFetchedByThisThread();
  profile.time -= Clock::now().time_since_epoch();
}

void Profiler::OnReturn(size_t place, Call /*call*/, const Tuple* row) {
  StopMeters(place);
  profiles_[place].rows += row != nullptr ? 1 : 0;
}

void Profiler::StopMeters(size_t place) {
  profiles_[place].time += Clock::now().time_since_epoch();
  profiles_[place].pages += BufferPool::PagesFetchedByThisThread();
}

}  // namespace tuff
