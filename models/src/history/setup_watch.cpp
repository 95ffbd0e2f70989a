#include "history/setup_watch.hpp"

#include "base/archive.hpp"
#include "text/wording.hpp"

namespace lcdsim::detail {

SetupWatch::Values SetupWatch::values_of(const ScanSetup& setup) {
    const SupplySetup& stages = setup.supply;
    Values values{};
    values[oscillator] = setup.oscillator_on ? 1 : 0;
    values[supply] = pack_bits(stages.booster, stages.regulator, stages.follower);
    values[v0] = stages.v0;
    values[bias] = stages.bias;
    values[duty] = setup.layout.duty;
    values[booster] = stages.boost.value_or(0);
    return values;
}

SetupWatch::Quantities SetupWatch::differences(const Values& a, const Values& b) {
    Quantities differing;
    for (std::size_t n = 0; n < quantity_count; ++n) {
        differing[n] = a[n] != b[n];
    }
    return differing;
}

// Too few booster stages matter only if V0 is then out of reach, which has a rule of its own.
bool SetupWatch::anything_is_lost() const { return Quantities{lost_}.reset(booster).any(); }

void SetupWatch::follow(const ScanSetup& setup) {
    present_.values = values_of(setup);
    display_on_ = setup.display_on;
    asleep_ = setup.asleep;
}

// Some reset commands leave the display on, and what follows them may well be a shut-down.
bool SetupWatch::switches_on(const ScanSetup& setup, const CommandInfo& row) const {
    return setup.display_on &&
           (!display_on_ || (asleep_ && !setup.asleep) || row.name == "display");
}

void SetupWatch::follow_command(const ScanSetup& setup, const CommandInfo& row, const Call& call,
                                Time now) {
    const Values before = present_.values;
    const bool uses = switches_on(setup, row);
    follow(setup);
    const Quantities changed = differences(before, present_.values);
    const auto is_this = [&](const Setter& setter) { return setter.row == &row; };
    if (changed.any()) {
        std::vector<Setter>& setters = present_.setters;
        Quantities sets = changed;
        if (const auto old = std::find_if(setters.begin(), setters.end(), is_this);
            old != setters.end()) {
            sets |= old->sets;
            setters.erase(old);
        }
        setters.push_back({&row, call.code, call.parameters, sets});
    }
    if (lost_.none()) {
        return;
    }
    // Firmware that sends the reset value has chosen it.
    const auto resent = std::find_if(shown_.setters.begin(), shown_.setters.end(), is_this);
    lost_ &= ~(resent == shown_.setters.end() ? changed : changed | resent->sets);
    if (!anything_is_lost()) {
        episode_.end(now);
    } else if (uses) {
        add_use(now);
    }
}

void SetupWatch::follow_reset(const ScanSetup& setup, Reset kind, const MarkedTime& moment) {
    const Values before = present_.values;
    follow(setup);
    const Quantities undone =
        kind == Reset::command ? differences(before, present_.values) : Quantities{}.set();
    std::vector<Setter>& setters = present_.setters;
    setters.erase(
        std::remove_if(setters.begin(), setters.end(),
                       [&](const Setter& setter) { return (setter.sets & undone).any(); }),
        setters.end());

    // Of a power cut and the reset that must follow it, the first is the one to look at. A further
    // reset mends nothing, so the second that the firmware is allowed runs on.
    const bool still_waits = episode_.unreported() && kind != Reset::power;
    if (!anything_is_lost() || (episode_.active() && !still_waits)) {
        reset_ = moment;
        reset_kind_ = kind;
    }
    Quantities was_set;
    for (const Setter& setter : shown_.setters) {
        was_set |= setter.sets;
    }
    lost_ = (lost_ | undone) & was_set & differences(shown_.values, present_.values);
    if (!still_waits || !anything_is_lost()) {
        episode_.end(moment.time);
    }
}

void SetupWatch::add_picture() {
    if (!anything_is_lost()) {
        lost_.reset();
        shown_ = present_;
    }
}

void SetupWatch::add_use(Time now) {
    if (anything_is_lost()) {
        episode_.begin({now, reset_.mark});
    }
}

std::string SetupWatch::describe(Quantity quantity) const {
    const double is = present_.values[quantity];
    const double was = shown_.values[quantity];
    switch (quantity) {
    case oscillator: return "the oscillator off";
    case supply: return "the LCD supply off";
    case v0: return fmt::format("V0 at {:.2f} V in place of {:.2f} V", is, was);
    case bias: return fmt::format("the bias at 1/{:g} in place of 1/{:g}", is, was);
    default: return fmt::format("the duty at 1/{:g} in place of 1/{:g}", is, was);
    }
}

void SetupWatch::report(Time now) {
    std::vector<std::string> losses;
    for (const Quantity quantity : {oscillator, supply, v0, bias, duty}) {
        if (lost_[quantity]) {
            losses.push_back(describe(quantity));
        }
    }
    std::vector<std::string> commands;
    for (const Setter& setter : shown_.setters) {
        if ((setter.sets & lost_).none()) {
            continue;
        }
        std::string words = fmt::format("{:02X}h", setter.code);
        for (std::size_t n = 0; n < at(setter.row->parameters); ++n) {
            words += fmt::format(" {:02X}h", setter.parameters[n]);
        }
        commands.push_back(setter.row->page == 1 ? words + " (an extended instruction)" : words);
    }
    const std::string_view event = reset_kind_ == Reset::power ? "power loss"
                                   : reset_kind_ == Reset::pin ? "reset"
                                                               : "reset command";
    episode_.report(now,
                    fmt::format("after the {} at {}, the firmware went on without sending {} "
                                "again, which left {}",
                                event, roughly(reset_.time), all_of(commands), all_of(losses)),
                    "send the whole set-up after every reset, also on waking; a chip can be reset "
                    "without the MPU, so repeat it now and then");
}

void SetupWatch::archive_setup(Archive& archive, Setup& setup) const {
    constexpr double beyond_any_chip = 1000;
    for (double& value : setup.values) {
        archive.real(value, -beyond_any_chip, beyond_any_chip);
    }
    const std::vector<CommandInfo>& rows = commands_.rows();
    std::size_t count = setup.setters.size();
    archive.field(count, 0, rows.size());
    setup.setters.resize(count);
    for (Setter& setter : setup.setters) {
        // By its code, which stays when the table gains a row.
        int page = archive.loading() ? 0 : std::max(setter.row->page, 0);
        archive.field(page, 0, max_pages - 1);
        archive.fields(setter.code);
        setter.row = commands_.find(page, setter.code);
        archive.require(setter.row != nullptr);
        archive.bytes(setter.parameters);
        archive.flags(setter.sets);
    }
}

void SetupWatch::archive(Archive& archive) {
    episode_.archive(archive);
    archive_setup(archive, present_);
    archive_setup(archive, shown_);
    archive.flags(lost_);
    archive.field(reset_kind_, Reset::command, Reset::power);
    reset_.archive(archive);
}

} // namespace lcdsim::detail
