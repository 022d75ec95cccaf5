// The C++ library: streams, exceptions, containers, locales, files, clocks and random numbers.
#include <chrono>
#include <condition_variable>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <map>
#include <mutex>
#include <random>
#include <set>
#include <thread>

namespace fs = std::filesystem;
using namespace std::chrono_literals;

struct Grouped : std::numpunct<char> {
  std::string do_grouping() const override { return "\3"; }
};

struct Loud {
  int depth;
  ~Loud() { std::cout << "unwound " << depth << std::endl; }
};

static void fail(int depth) {
  Loud loud{depth};
  if (depth == 0) throw std::runtime_error("thrown");
  fail(depth - 1);
}

int main() {
  std::map<std::string, int> counts;
  for (std::string word; std::cin >> word;) counts[word]++;
  for (auto &[word, count] : counts) std::cout << std::setw(12) << word << count << '\n';
  std::cout.imbue(std::locale(std::locale(""), new Grouped));

  std::mt19937_64 engine(7);
  std::normal_distribution<> normal(1e6, 1e3);
  std::cout << std::fixed << normal(engine) << ' ' << engine() << '\n';
  std::random_device device;
  std::cout << (std::set{device(), device(), device()}.size() > 1) << '\n';

  fs::create_directories("tree/branch");
  std::ofstream("tree/branch/leaf") << "green " << 1.5 << '\n';
  fs::copy_file("tree/branch/leaf", "tree/copy");
  std::set<fs::path> found(fs::recursive_directory_iterator("tree"), {});
  for (auto &path : found) std::cout << path << fs::is_directory(path) << '\n';
  std::cout << std::ifstream(fs::canonical("tree/copy")).rdbuf() << fs::file_size("tree/copy")
            << fs::equivalent("tree", "tree/branch/..") << fs::remove_all("tree") << '\n';

  auto start = std::chrono::steady_clock::now();
  std::this_thread::sleep_for(2ms);
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable().wait_for(lock, 2ms, [] { return false; });
  std::cout << (std::chrono::steady_clock::now() - start >= 4ms) << '\n';

  try {
    fail(2);
  } catch (const std::exception &e) {
    std::cout << e.what() << std::endl;
  }
  return counts.at("uncaught");
}
