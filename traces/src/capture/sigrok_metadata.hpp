// The description of a sigrok session: its rate, its channels and where its samples are.
#pragma once

#include "capture/zip_archive.hpp"

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdsim::detail::capture {

inline constexpr std::uint64_t max_session_metadata = std::uint64_t{1} << 20;
inline constexpr std::uint64_t max_session_chunk = std::uint64_t{512} << 20;
inline constexpr std::uint64_t max_session_samples = std::uint64_t{16} << 30; ///< In bytes.
inline constexpr int max_session_channels = 1024;

struct SigrokMetadata {
    std::optional<std::int64_t> rate;    ///< In hertz.
    std::size_t sample_size = 1;         ///< In bytes.
    std::map<int, std::string> channels; ///< By their bit in a sample.
    std::string chunk_name;
};

// Each throws Error, without a place.

SigrokMetadata parse_sigrok_metadata(std::string_view text);
SigrokMetadata read_sigrok_metadata(ZipArchive& archive);

/// The members that hold the samples, in order.
std::vector<const ZipArchive::Member*> find_sigrok_chunks(const ZipArchive& archive,
                                                          const SigrokMetadata& metadata);

} // namespace lcdsim::detail::capture
