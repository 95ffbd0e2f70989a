// The part of Core that strikes the chip with the upsets that were injected.
#include "core/core.hpp"

namespace lcdsim::detail {

void Core::inject(Time time, Upset upset) {
    if (upset.kind == Upset::Kind::nack && spec_.bus != Bus::i2c) {
        throw Error{fmt::format("nack needs the i2c bus, and this is {}; use reset, power-loss, "
                                "lose-word or cmd=XX",
                                to_string(spec_.bus))};
    }
    ties_.injections.emplace(std::max(time, now_), upset);
    if (sampler_.pending() == 0) {
        strike_injections(now_);
    }
    plan();
}

// Where the chip select is tied, or words come whole, nothing joins one word to the next.
bool Core::is_between_transfers() const {
    if (spec_.bus == Bus::i2c) {
        return !i2c_.listening();
    }
    return ((sampler_.high() | ~moved_pins_) & mask_of(Pin::cs)) != 0;
}

void Core::strike_injections(Time until) {
    while (upset_due() <= until && is_between_transfers()) {
        report_floating_pins(upset_due());
        move_to(upset_due());
        const Upset upset = ties_.injections.extract(ties_.injections.begin()).mapped();
        tell_listeners(&InputListener::on_call, WordCall::striking(now_, upset));
        strike(upset);
    }
}

void Core::strike(Upset upset) {
    close_fast_paths();
    notify(observers_.all, &Observer::on_upset, now_, upset);
    history_.add_injection(now_, upset);
    if (upset.kind == Upset::Kind::nack) {
        i2c_.refuse_next_byte();
    } else {
        words_.strike(upset);
    }
}

void Core::note_unused_injections() {
    const auto note = [&](const std::string& message) {
        checker_.remark({Rule::unused_injection, now_, now_, message, message,
                         "inject it earlier, or let the run go on for longer", ""});
    };
    for (const auto& [time, upset] : ties_.injections) {
        note(fmt::format("{} was to strike from {} on, but the run ended at {}{}", to_string(upset),
                         to_string(time), to_string(now_),
                         time <= now_ ? " inside a transfer" : ""));
    }
    if (words_.is_about_to_lose_a_word() || i2c_.is_about_to_refuse()) {
        note(fmt::format("no traffic followed the injection of {}, so nothing was lost",
                         i2c_.is_about_to_refuse() ? "nack" : "lose-word"));
    }
}

} // namespace lcdsim::detail
