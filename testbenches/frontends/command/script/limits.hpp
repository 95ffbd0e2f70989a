// How large a script may be. Each limit is far above real use; docs/scripts.md lists them.
#pragma once

#include <lcdsim/types.hpp>

#include <cstddef>
#include <cstdint>

namespace lcdsim::cli {

inline constexpr std::uint32_t max_repeat = 10'000'000;
inline constexpr std::uint64_t max_words = 1'000'000'000;
inline constexpr std::size_t max_settings = 100;
inline constexpr std::size_t max_pictures = 1000;
inline constexpr Time max_interval = std::chrono::seconds{1};
inline constexpr Time max_duration = std::chrono::hours{24};

} // namespace lcdsim::cli
