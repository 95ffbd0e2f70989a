// The traffic that reaches a chip, as annotated commands or as a script that runs again.
#pragma once

#include <lcdsim/chip.hpp>
#include <lcdsim/config.hpp>
#include <lcdsim/tap_handle.hpp>
#include <lcdsim/types.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace lcdsim {

/// One line of a listing: a command with its parameters, a run of like words, or an event.
struct ListingEntry {
    enum class Kind : std::uint8_t {
        reset,
        command,
        pixel_write,
        pixel_read, ///< Dummy reads included.
        status,
        ignored, ///< Lost in a reset, or data that nothing asked for.
        power,   ///< The supplies were cut or brought back.
        upset,   ///< One of Chip::inject().
    };

    /// How many words of a run an entry keeps. A command keeps all of its own.
    static constexpr std::size_t kept_words = 6;

    Kind kind = Kind::command;
    Time time{};                      ///< Of the first word, or of the start of a reset.
    Time end{};                       ///< Of the last word, or of the end of a reset.
    std::uint64_t count = 0;          ///< How many words it stands for.
    std::vector<std::uint16_t> words; ///< The first of them.
    int word_bits = 8;                ///< How wide each word is.
    std::string name;                 ///< Such as "electronic volume" or "pixel data".
    std::string meaning; ///< Such as "electronic volume 37, V0 = 7.05 V"; may be empty.

    /// The words in hex, such as "81 25", with "..." after those of a longer run.
    [[nodiscard]] std::string bytes() const;

    /// The name and the meaning as one phrase, without saying the name twice.
    [[nodiscard]] std::string description() const;
};

/// Time, bytes and description in aligned columns, without a line end.
std::string to_string(const ListingEntry& entry);

/// Lists a chip's traffic as it comes, in memory that does not grow. close() hands over the last
/// entry, as Chip::finish() also does; after discard() no more come.
class Listing : public detail::TapHandle {
public:
    /// Gets each entry once it is complete. The entry is valid only during the call.
    using Sink = std::function<void(const ListingEntry&)>;

    /// Lists the traffic from now on.
    Listing(Chip& chip, Sink sink);

    /// Writes a line for each entry to a file, or to standard output for "-". Throws Error.
    Listing(Chip& chip, const std::string& path);
};

/// Writes the words that reach a chip, with its resets, power cuts, waits and reads, as a script
/// for `lcdsim run`. The file appears when the recorder is closed.
class Recorder : public detail::TapHandle {
public:
    /// `settings` are those that the chip was made with; they become `set` lines. Throws Error.
    Recorder(Chip& chip, const std::string& path, const Settings& settings = {});
};

} // namespace lcdsim
