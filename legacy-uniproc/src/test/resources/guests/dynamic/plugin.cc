// A library with a constructor, thread-local data and an exception.
#include <cstdio>
#include <stdexcept>
#include <string>

namespace {
struct Noisy {
  const char *name;
  explicit Noisy(const char *name) : name(name) { std::printf("making %s\n", name); }
  ~Noisy() { std::printf("ending %s\n", name); }
} loaded("the library");

thread_local int calls;
}  // namespace

extern "C" int count_call() { return ++calls; }

extern "C" void fail(int code) {
  Noisy frame("a frame");
  throw std::out_of_range("code " + std::to_string(code));
}
