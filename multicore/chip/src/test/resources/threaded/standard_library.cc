// The C++ library's threads. No output depends on the schedule. An argument asks for the CPUs.
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <future>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <thread>
#include <vector>

static void count_together() {
  auto total = std::make_shared<std::atomic<long>>(0);
  std::mutex mutex;
  std::condition_variable changed;
  int turn = 0;
  std::vector<std::thread> threads;
  for (int number = 0; number < 4; number++) {
    threads.emplace_back([&, total, number] {
      thread_local std::vector<int> own(30, number);
      for (int value : own) {
        *total += value;
      }
      std::unique_lock<std::mutex> lock(mutex);
      changed.wait(lock, [&] { return turn == number; });
      std::printf("turn %d\n", turn++);
      changed.notify_all();
    });
  }
  for (std::thread &thread : threads) {
    thread.join();
  }
  std::printf("total %ld, owners %ld\n", total->load(), total.use_count());
}

static void use_futures() {
  std::promise<int> promise;
  auto doubled = std::async(std::launch::async, [&] { return 2 * promise.get_future().get(); });
  bool timed_out = doubled.wait_for(std::chrono::microseconds(100)) == std::future_status::timeout;
  promise.set_value(21);
  std::printf("timed out %d, then %d\n", timed_out, doubled.get());
  try {
    std::async(std::launch::async, [] { throw std::runtime_error("from a thread"); }).get();
  } catch (const std::exception &error) {
    std::printf("caught %s\n", error.what());
  }
}

int main(int argc, char **) {
  count_together();
  use_futures();
  if (argc > 1) {
    std::printf("%u threads\n", std::thread::hardware_concurrency());
  }
}
