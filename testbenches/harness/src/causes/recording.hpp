// The traffic that the search works on, read at each layer.
#pragma once

#include "causes/expectation.hpp"
#include "causes/transfers.hpp"

#include <optional>

namespace lcdsim::detail::causes {

enum class Layer : std::uint8_t {
    edges,  ///< As it was given, which for some callers is one of the others.
    frames, ///< Serial words with their framing, and the bytes for other I2C devices.
    words,  ///< Only the resets, and the words that arrive.
};

/// The glass should show `picture` once the inputs before `time` have taken effect.
struct PictureCheck {
    Time time = never;
    Expectation picture;
};

class Recording {
public:
    /// `chip` is the one that was recorded.
    Recording(const Chip& chip, Traffic traffic, Transfers transfers,
              std::vector<PictureCheck> checks);

    /// Is never driven; each trial takes a twin of it.
    [[nodiscard]] const Chip& model() const { return *model_; }
    [[nodiscard]] const BusSpec& spec() const { return model_->bus_spec(); }
    [[nodiscard]] Bus bus() const { return spec().bus; }
    [[nodiscard]] const Transfers& transfers() const { return transfers_; }
    [[nodiscard]] const std::vector<PictureCheck>& checks() const { return checks_; }
    [[nodiscard]] bool has_edges() const { return !given_.samples.empty(); }

    /// Whether any word reached the chip in the whole run.
    [[nodiscard]] bool was_addressed() const { return was_addressed_; }

    /// Worked out when it is first asked for.
    [[nodiscard]] const Traffic& at(Layer layer) const;

    /// The edges as spi_write() calls of `bits` each, whatever the chip takes.
    [[nodiscard]] Traffic read_spi(int bits) const;

    /// The same transfers and checks with other traffic.
    [[nodiscard]] Recording with(Traffic traffic) const;

    /// About `size` inputs from the transfer `first` on, for a quick trial.
    [[nodiscard]] Recording part(std::size_t first, std::size_t size) const;

private:
    /// For the same chip.
    Recording(const Recording& whole, Traffic traffic, Transfers transfers);

    [[nodiscard]] Traffic read_i2c() const;
    [[nodiscard]] Traffic read_words() const;

    std::shared_ptr<const Chip> model_;
    bool was_addressed_;
    Traffic given_;
    Transfers transfers_;
    std::vector<PictureCheck> checks_;
    mutable std::optional<Traffic> frames_;
    mutable std::optional<Traffic> words_;
};

inline Interests only_accesses() {
    Interests wanted;
    wanted.accesses = true;
    return wanted;
}

} // namespace lcdsim::detail::causes
