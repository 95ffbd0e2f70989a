#include "base/archive.hpp"

#include "figures/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <numeric>
#include <utility>

namespace lcdsim::detail {
namespace {

constexpr std::array<std::uint8_t, 6> signature{'l', 'c', 'd', 's', 'i', 'm'};
constexpr std::size_t header_size = signature.size() + 1;
constexpr std::size_t longest_text = 1 << 16;

/// Spelt out, so that it compiles to one load.
std::uint64_t long_word(const std::uint8_t* bytes) {
    return std::uint64_t{wide_word(bytes)} | std::uint64_t{wide_word(bytes + 2)} << 16 |
           std::uint64_t{wide_word(bytes + 4)} << 32 | std::uint64_t{wide_word(bytes + 6)} << 48;
}

/// FNV-1a. From format 3 on it takes eight bytes at a step.
std::uint64_t checksum_of(const std::uint8_t* bytes, std::size_t size) {
    constexpr std::uint64_t prime = 0x100000001B3;
    std::uint64_t hash = 0xCBF29CE484222325;
    std::size_t done = 0;
    if (size >= header_size && bytes[signature.size()] >= 3) {
        for (; done + 8 <= size; done += 8) {
            hash = (hash ^ long_word(bytes + done)) * prime;
            hash ^= hash >> 32; // A product carries a change only upwards.
        }
    }
    for (; done < size; ++done) {
        hash = (hash ^ bytes[done]) * prime;
    }
    return hash;
}

} // namespace

Archive::Archive(Time now, std::size_t expected_size) : now_{now} {
    saved_.reserve(expected_size);
    saved_.assign(signature.begin(), signature.end());
    saved_.push_back(newest_format);
}

Archive::Archive(Time now, const std::vector<std::uint8_t>& state, Checksum checksum)
    : state_{state.data()}, position_{header_size}, end_{state.size() - checksum_size}, now_{now} {
    if (state.size() < header_size + checksum_size ||
        !std::equal(signature.begin(), signature.end(), state.begin())) {
        throw Error{"this is not a state that Chip::save() gave"};
    }
    format_ = state[signature.size()];
    if (format_ < 1 || format_ > newest_format) {
        throw Error{fmt::format("the saved state has format {}; this release reads formats 1 to {}",
                                format_, newest_format)};
    }
    if (checksum == Checksum::used && checksum_of(state_, end_) != long_word(state_ + end_)) {
        throw Error{"the saved state is damaged: its checksum is wrong"};
    }
}

// Seven bits a byte, with the sign in the lowest bit.
std::int64_t Archive::number(std::int64_t value, std::int64_t low, std::int64_t high) {
    std::uint64_t code = 0;
    if (!loading()) {
        code = (static_cast<std::uint64_t>(value) << 1) ^ (value < 0 ? ~std::uint64_t{} : 0);
        do {
            const std::uint8_t next = byte(code >= 0x80 ? code | 0x80 : code);
            saved_.push_back(next);
        } while ((code >>= 7) != 0);
        return value;
    }
    for (int shift = 0;; shift += 7) {
        require(position_ < end_ && shift < 64);
        const std::uint8_t next = state_[position_++];
        code |= std::uint64_t{next & 0x7FU} << shift;
        if (next < 0x80) {
            break;
        }
    }
    value = static_cast<std::int64_t>((code >> 1) ^ (0 - (code & 1)));
    require(value >= low && value <= high);
    return value;
}

// Each block is either one value throughout, or its bytes as they are.
void Archive::memory(std::vector<std::uint8_t>& values, std::uint8_t high) {
    constexpr std::size_t block_size = 256;
    constexpr int mixed = -1;
    if (!has_format(3)) {
        load_runs(values, high);
        return;
    }
    for (std::size_t first = 0; first < values.size(); first += block_size) {
        std::uint8_t* const block = &values[first];
        const std::size_t size = std::min(block_size, values.size() - first);
        int value = !loading() && std::equal(block + 1, block + size, block) ? *block : mixed;
        field(value, mixed, high);
        if (!loading()) {
            saved_.insert(saved_.end(), block, value == mixed ? block + size : block);
        } else if (value != mixed) {
            std::fill_n(block, size, value);
        } else {
            require(size <= end_ - position_);
            std::copy_n(state_ + std::exchange(position_, position_ + size), size, block);
            require(high == 0xFF || std::accumulate(block, block + size, std::uint8_t{},
                                                    [](std::uint8_t a, std::uint8_t b) {
                                                        return std::max(a, b);
                                                    }) <= high);
        }
    }
}

void Archive::load_runs(std::vector<std::uint8_t>& values, std::uint8_t high) {
    for (auto run = values.begin(); run != values.end();) {
        std::uint8_t value = 0;
        std::ptrdiff_t length = 1;
        field(value, 0, high);
        field(length, 1, values.end() - run);
        run = std::fill_n(run, length, value);
    }
}

void Archive::real(double& value, double low, double high) {
    std::int64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    field(bits, std::numeric_limits<std::int64_t>::min(), std::numeric_limits<std::int64_t>::max());
    std::memcpy(&value, &bits, sizeof bits);
    require(value >= low && value <= high);
}

void Archive::text(std::string& value) {
    std::size_t size = std::min(value.size(), longest_text);
    field(size, 0, longest_text);
    if (loading()) {
        value.resize(size);
    }
    for (std::size_t n = 0; n < size; ++n) {
        value[n] = static_cast<char>(number(byte(value[n]), 0, 0xFF));
    }
}

void Archive::length(Time& value, Time low, Time high) {
    value = Time{number(value.count(), low.count(), high.count())};
}

void Archive::moment(Time& value) {
    Time age = std::clamp(now_ - value, Time{}, -long_ago);
    length(age, Time{}, -long_ago);
    if (loading()) {
        value = age == -long_ago ? long_ago : now_ - age;
    }
}

void Archive::identity(const std::string& fact) {
    std::string stored = fact;
    text(stored);
    if (stored != fact) {
        throw Error{fmt::format("the state was saved from {}, and this is {}", stored, fact)};
    }
}

void Archive::append_checksum(std::vector<std::uint8_t>& bytes) {
    const std::uint64_t checksum = checksum_of(bytes.data(), bytes.size());
    for (std::size_t n = 0; n < checksum_size; ++n) {
        bytes.push_back(byte(checksum >> 8 * n));
    }
}

std::vector<std::uint8_t> Archive::seal(Checksum checksum) {
    if (checksum == Checksum::used) {
        append_checksum(saved_);
    } else {
        saved_.resize(saved_.size() + checksum_size);
    }
    return std::move(saved_);
}

void Archive::expect_end() const { require(position_ == end_); }

void Archive::refuse() const {
    throw Error{fmt::format("the saved state is damaged near byte {}", position_)};
}

} // namespace lcdsim::detail
