// Threads that throw, with the parts of libstdc++ that most programs use.
#include <future>
#include <iostream>
#include <map>
#include <mutex>
#include <stdexcept>
#include <string>
#include <vector>

static std::mutex lock;
static std::map<std::string, long> sums;
static thread_local long own_sum;

struct Reporter {
  int id;
  ~Reporter() {
    std::lock_guard<std::mutex> guard(lock);
    sums["worker " + std::to_string(id)] = own_sum;
  }
};

static long work(int id) {
  Reporter reporter{id};
  for (int i = 0; i < 200; i++) own_sum += i * (id + 1);
  if (id % 2) throw std::runtime_error("worker " + std::to_string(id) + " gave up");
  return own_sum;
}

int main() {
  std::vector<std::future<long>> results;
  for (int id = 0; id < 3; id++) results.push_back(std::async(std::launch::async, work, id));
  for (auto &result : results) {
    try {
      std::cout << result.get() / 8.0 << '\n';
    } catch (const std::exception &e) {
      std::cout << "caught: " << e.what() << '\n';
    }
  }
  for (auto &[name, sum] : sums) std::cout << name << ": " << sum << '\n';
}
