// The parts of a listing that a review needs, in bounded memory.
#pragma once

#include <lcdsim/listing.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace lcdsim::detail {

/// Keeps the start and the end of a listing, the entries around each mark, and the last use of
/// each command.
class CommandLog {
public:
    static constexpr std::size_t head_size = 300;
    static constexpr std::size_t tail_size = 100;
    static constexpr std::size_t context = 4;

    struct Line {
        std::uint64_t number = 0; ///< Counts from 0, so a jump shows what was left out.
        ListingEntry entry;
    };

    void add(const ListingEntry& entry);

    /// Keeps the entries around the present one.
    void mark() { marks_.push_back(count_); }

    [[nodiscard]] std::uint64_t count() const { return count_; }
    [[nodiscard]] bool has_words() const { return has_words_; }
    [[nodiscard]] std::vector<Line> lines() const;

    /// The last use of each command since the last reset, in order of time.
    [[nodiscard]] std::vector<Line> last_uses() const;

private:
    [[nodiscard]] bool is_wanted(std::uint64_t number);

    std::uint64_t count_ = 0;
    bool has_words_ = false;
    std::vector<Line> kept_;
    std::vector<Line> tail_ = std::vector<Line>(tail_size); ///< A ring.
    std::vector<std::uint64_t> marks_;
    std::size_t next_mark_ = 0; ///< The first whose entries have not all left the ring.
    std::map<std::string, Line, std::less<>> last_uses_;
};

} // namespace lcdsim::detail
