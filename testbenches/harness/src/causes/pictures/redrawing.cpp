#include "causes/pictures/redrawing.hpp"

#include "causes/recording.hpp"
#include "figures/numbers.hpp"
#include "inspection/settling.hpp"
#include "record/player.hpp"

#include <lcdsim/catalog.hpp>

#include <map>

namespace lcdsim::detail::causes {
namespace {

const CommandInfo& row_on_first_page(const std::vector<CommandInfo>& rows, std::uint8_t code) {
    const auto found = std::find_if(rows.begin(), rows.end(), [&](const CommandInfo& row) {
        return row.page <= 0 && row.first_code <= code && code <= row.last_code;
    });
    return rows.at(at(found - rows.begin()));
}

/// Passes the words that one chip takes on to another, with a mending worked in.
class MendedDriver final : public Observer {
public:
    MendedDriver(Chip& chip, const Mending& mending)
        : chip_{chip}, mending_{mending}, rows_{chip.type().commands()} {
        for (std::size_t n = 0; n < mending.words.size();) {
            const CommandInfo& row = row_on_first_page(rows_, mending.words[n].value);
            for (int place = 0; place <= row.parameters; ++place) {
                changes_[{row.name, place}] = mending.words.at(n++);
            }
        }
    }

private:
    /// The command's name, and the place among its words.
    using WordOfCommand = std::pair<std::string_view, int>;

    [[nodiscard]] Interests interests() const override { return only_accesses(); }

    void on_reset(Time time, bool asserted) override {
        chip_.set_reset(no_earlier(time), asserted);
        has_drawn_ = false;
    }

    void on_power(Time time, bool on) override { chip_.set_power(no_earlier(time), on); }

    void on_access(const Access& access) override {
        const Time time = no_earlier(access.time);
        if (access.is_read) {
            chip_.read(time, access.reg);
            return;
        }
        // The driver may never send the command, and rely on what a reset leaves.
        if (!has_drawn_ && mending_.use == Mending::Use::for_drawing && begins_pixels(access)) {
            has_drawn_ = true;
            for (const Mending::Word word : mending_.words) {
                chip_.write(time, word.reg, word.value);
            }
        }
        chip_.write(time, access.reg, mended(access));
    }

    [[nodiscard]] bool begins_pixels(const Access& access) const {
        return access.role == Access::Role::pixel ||
               std::any_of(rows_.begin(), rows_.end(), [&](const CommandInfo& row) {
                   return row.kind == CommandInfo::Kind::write_ram && row.name == access.command;
               });
    }

    std::uint16_t mended(const Access& access) {
        const bool is_parameter = access.role == Access::Role::parameter;
        place_ = is_parameter ? place_ + 1 : 0;
        const auto change = is_parameter || access.role == Access::Role::command
                                ? changes_.find({access.command, place_})
                                : changes_.end();
        if (change == changes_.end()) {
            return access.value;
        }
        const Mending::Word word = change->second;
        return is_parameter && mending_.use == Mending::Use::as_offsets
                   ? byte(access.value + word.value)
                   : byte((access.value & ~word.changed_bits) | (word.value & word.changed_bits));
    }

    /// What follows from an I2C edge is told a little late.
    [[nodiscard]] Time no_earlier(Time time) const { return std::max(time, chip_.now()); }

    Chip& chip_;
    const Mending& mending_;
    std::vector<CommandInfo> rows_;
    std::map<WordOfCommand, Mending::Word> changes_;
    int place_ = 0;
    bool has_drawn_ = false; ///< Since the last reset.
};

} // namespace

Chip draw_again(const Chip& model, const record::Traffic& traffic, Time time,
                const Mending& mending) {
    Chip twin = ChipAccess::strapped_like(model, model.config(), mending.straps);
    MendedDriver driver{twin, mending};
    record::Player player{model, traffic, record::Pace::hurried};
    player.chip().attach(driver);
    player.play_until(time + tick);
    twin.advance(end_of_run(twin));
    return twin;
}

} // namespace lcdsim::detail::causes
