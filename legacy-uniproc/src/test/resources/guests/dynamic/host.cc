// Opens a library in the working folder, and calls it from threads and from OpenMP.
#include <dlfcn.h>

#include <future>
#include <iostream>
#include <stdexcept>

int main() {
  std::cout << "absent " << (dlopen("./absent", RTLD_NOW) == nullptr) << std::endl;
  void *library = dlopen("./plugin", RTLD_LAZY);
  auto count_call = reinterpret_cast<int (*)()>(dlsym(library, "count_call"));
  auto fail = reinterpret_cast<void (*)(int)>(dlsym(library, "fail"));
  count_call();
  std::cout << "here " << count_call() << ", there "
            << std::async(std::launch::async, count_call).get() << std::endl;
  try {
    std::async(std::launch::async, fail, 3).get();
  } catch (const std::logic_error &error) {
    std::cout << "caught " << error.what() << std::endl;
  }
  long sum = 0;
#pragma omp parallel for num_threads(4) reduction(+ : sum)
  for (int i = 0; i < 400; i++) sum += count_call();
  std::cout << "sum " << sum << std::endl;
  return dlclose(library);
}
