// An FST dump as the text of a VCD, which GTKWave's fst2vcd sends through a pipe.
#pragma once

#include "capture/capture_file.hpp"

#include <cstdint>
#include <memory>
#include <string_view>

namespace lcdsim::detail::capture {

/// For fst2vcd's memory, and for what one block of the file says that it unpacks to.
inline constexpr std::uint64_t max_fst_memory = std::uint64_t{1} << 30;
inline constexpr int max_fst_blocks = 100'000;

bool is_fst(std::string_view magic);

/// Walks the file's blocks, since fst2vcd takes a damaged file for an empty one or dies without a
/// word. Throws Error.
void check_fst_blocks(const CaptureFile& file);

/// Throws Error, and so does the source if the conversion fails.
std::unique_ptr<ByteSource> fst_as_vcd(const CaptureFile& file);

} // namespace lcdsim::detail::capture
