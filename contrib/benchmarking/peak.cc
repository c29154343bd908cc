// Prints the most double-precision operations a second that one core does, from a loop of nothing
// but fused multiply-adds on its widest vectors.

#include <algorithm>
#include <chrono>
#include <cstdio>

#if defined(__AVX512F__)
constexpr int n_lanes = 8;
#elif defined(__AVX__)
constexpr int n_lanes = 4;
#else
constexpr int n_lanes = 2;
#endif

using Lanes = double __attribute__((vector_size(n_lanes * sizeof(double))));

// Enough independent sums to hide the latency of each, and few enough to stay in registers.
constexpr int n_sums   = 12;
constexpr int n_rounds = 2000000;

int main()
{
  // The compiler may neither know these values nor drop the result.
  volatile double seed = 0.5;
  const Lanes     half = Lanes{} + seed;

  double best = 0.;
  for (int trial = 0; trial < 50; ++trial)
    {
      const auto start = std::chrono::steady_clock::now();
      Lanes      sums[n_sums];
#pragma GCC unroll 12
      for (Lanes &sum : sums)
        sum = Lanes{} + seed;
      for (int round = 0; round < n_rounds; ++round)
#pragma GCC unroll 12
        for (Lanes &sum : sums)
          sum = sum * half + half;
      Lanes total{};
#pragma GCC unroll 12
      for (const Lanes &sum : sums)
        total += sum;
      for (int lane = 0; lane < n_lanes; ++lane)
        seed = total[lane];
      const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
      best = std::max(best, 2. * n_lanes * n_sums * n_rounds / seconds.count());
    }
  std::printf("%g\n", best);
}
