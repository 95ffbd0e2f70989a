// The outline of an FST file: a chain of blocks, each a type, a length and its content.
#include "capture/fst_source.hpp"

#include <lcdsim/types.hpp>

#include <fmt/core.h>

namespace lcdsim::detail::capture {
namespace {

enum class FstBlock : std::uint8_t {
    geometry = 3,
    names_gzip = 4,
    names_lz4 = 6,
    names_lz4_twice = 7,
    whole_file_gzip = 254,
};

constexpr std::size_t fst_number_size = 8;

std::uint64_t big_endian(std::string_view bytes) {
    std::uint64_t value = 0;
    for (const char next : bytes) {
        value = value << 8 | static_cast<unsigned char>(next);
    }
    return value;
}

} // namespace

bool is_fst(std::string_view magic) {
    using namespace std::string_view_literals;
    return magic.rfind("\0\0\0\0\0\0\0\x01\x49"sv, 0) == 0 || magic.rfind("\xFE\0\0\0"sv, 0) == 0;
}

void check_fst_blocks(const CaptureFile& file) {
    const auto refusal = [&](std::string_view cause) {
        return Error{fmt::format("{}: the FST dump {}", file.name(), cause)};
    };
    constexpr std::string_view incomplete =
        "is damaged or was never closed; let the simulation finish, or copy it again";
    bool has_names = false;
    int blocks = 0;
    for (std::uint64_t offset = 0; offset < file.size();) {
        // The length counts itself. Nearly every block goes on with its unpacked size.
        std::string head = file.bytes_at(offset, 1 + 2 * fst_number_size);
        head.resize(1 + 2 * fst_number_size);
        const auto type = static_cast<FstBlock>(head[0]);
        const std::uint64_t length = big_endian(head.substr(1, fst_number_size));
        if (length < fst_number_size || length >= file.size() - offset) {
            throw refusal(incomplete);
        }
        const bool holds_names = type == FstBlock::names_gzip || type == FstBlock::names_lz4 ||
                                 type == FstBlock::names_lz4_twice ||
                                 type == FstBlock::whole_file_gzip;
        if ((holds_names || type == FstBlock::geometry) &&
            big_endian(head.substr(1 + fst_number_size)) > max_fst_memory) {
            throw refusal(fmt::format("has a block that unpacks to more than the limit of {} GiB; "
                                      "dump fewer signals",
                                      max_fst_memory >> 30));
        }
        if (++blocks > max_fst_blocks) {
            throw refusal(fmt::format("has more blocks than the limit of {}", max_fst_blocks));
        }
        has_names = has_names || holds_names;
        offset += 1 + length;
    }
    if (!has_names) {
        throw refusal(incomplete);
    }
}

} // namespace lcdsim::detail::capture
