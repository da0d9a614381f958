#include <cstdio>

#include "common/error.h"
#include "execution/make_executor.h"

int main() {
  try {
    std::printf("2 dozen are %d eggs\n", tuff::CountEggs(2));
  } catch (const tuff::NotImplemented& stub) {
    std::printf("%s is unfinished\n", stub.task);
  }
}
