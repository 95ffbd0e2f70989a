#include "causes/repairs/altering.hpp"

#include "figures/bus_pins.hpp"
#include "text/text.hpp"

namespace lcdsim::detail::causes {
namespace {

/// A selection that never ends holds many transfers, of which only some were changed.
void mark_changes_odd(Repaired& repaired, const Recording& recording, Range selection) {
    const Samples& given = recording.at(Layer::edges).samples;
    std::size_t marked = 0;
    for (std::size_t n = selection.first; n < selection.last; ++n) {
        if (given[n].pins != repaired.traffic.samples[n].pins ||
            (marked == 0 && n + 1 == selection.last)) {
            mark_odd(repaired, recording, given[n].time);
            ++marked;
        }
    }
}

} // namespace

const std::vector<Repair>& repairs() {
    static const std::vector<Repair> all{not_selected,    clock_edge,   stray_clock,  select_early,
                                         a0_early,        wrong_bus,    inverted_pin, swapped_pins,
                                         i2c_address,     control_byte, extra_bytes,  bit_order,
                                         parameter_level, other_chip};
    return all;
}

std::optional<Repaired> mend_selections(const Recording& recording,
                                        const std::function<Mended(Samples&, Range)>& mend) {
    const Samples& given = recording.at(Layer::edges).samples;
    Repaired repaired = copy_of(recording, Layer::edges);
    const bool is_i2c = recording.bus() == Bus::i2c;
    traffic::I2cDecoder i2c{i2c_lines};
    bool changed = false;
    std::optional<std::size_t> first;
    const auto close = [&](std::size_t last) {
        if (first) {
            const Mended mended = mend(repaired.traffic.samples, {*first, last});
            changed |= mended != Mended::nothing;
            if (mended == Mended::an_odd_shape) {
                mark_changes_odd(repaired, recording, {*first, last});
            }
        }
        first.reset();
    };
    for (std::size_t n = 0; n < given.size(); ++n) {
        const bool restarts =
            is_i2c && i2c.step(change_at(given, n)).kind == traffic::I2cStep::Kind::start;
        const bool is_inside = is_i2c ? i2c.in_transfer() : given[n].pins[Pin::cs] == Level::low;
        if (restarts || !is_inside) {
            close(n);
        }
        first = is_inside && !first ? n : first;
    }
    close(given.size());
    return changed ? std::optional{std::move(repaired)} : std::nullopt;
}

int count_clocks(const Samples& samples, Range range) {
    int clocks = 0;
    for (std::size_t n = range.first; n < range.last; ++n) {
        clocks += clock_rises(samples, n) ? 1 : 0;
    }
    return clocks;
}

std::vector<Range> serial_runs(const Calls& calls) {
    Scope runs;
    for (std::size_t n = 0; n < calls.size(); ++n) {
        if (calls[n].kind == CallKind::spi_write || calls[n].kind == CallKind::i2c_write) {
            extend(runs, n);
        }
    }
    return runs;
}

std::vector<Range> own_i2c_runs(const Recording& recording) {
    const Calls& calls = recording.at(Layer::frames).calls;
    std::vector<Range> own;
    for (const Range run : serial_runs(calls)) {
        if (run.size() > 1 && calls[run.first].value == recording.spec().i2c_address << 1) {
            own.push_back(run);
        }
    }
    return own;
}

void mark_odd(Repaired& repaired, const Recording& recording, Time time) {
    if (const std::size_t n = transfer_at(recording.transfers(), time);
        !recording.transfers()[n].is_cut) {
        extend(repaired.odd, n);
    }
}

void drop_calls(Traffic& traffic, const std::vector<bool>& dropped) {
    std::size_t kept = 0;
    for (std::size_t n = 0; n < traffic.calls.size(); ++n) {
        if (!dropped[n]) {
            traffic.calls[kept++] = traffic.calls[n];
        }
    }
    traffic.calls.resize(kept);
}

std::vector<Pin> pins_in_use(const Recording& recording) {
    const std::uint32_t used =
        recording.model().used_pins() & (bus_pins(recording.bus()) | mask_of(Pin::cs));
    constexpr int first_control_pin = static_cast<int>(Pin::rst);
    std::vector<Pin> pins;
    for (int n = 0; n < pin_count; ++n) {
        if (const int number = (first_control_pin + n) % pin_count; bit(used, number)) {
            pins.push_back(static_cast<Pin>(number));
        }
    }
    return pins;
}

std::string pin_name(Pin pin) {
    switch (pin) {
    case Pin::rst: return "reset";
    case Pin::cs: return "the chip select";
    case Pin::scl: return "the clock";
    case Pin::sda: return "the data line";
    case Pin::wr: return "/WR";
    case Pin::rd: return "/RD";
    case Pin::rw: return "R/W";
    default: return upper_case(to_string(pin));
    }
}

Repaired as_nine_bit_words(const Recording& recording, int bits) {
    Repaired repaired{Layer::words, recording.read_spi(bits)};
    Traffic& traffic = repaired.traffic;
    for (WordCall& call : traffic.calls) {
        if (call.kind == CallKind::spi_write) {
            if (call.value >> 9 != 0) {
                traffic.cut_words.push_back(call.time);
            }
            call = {call.time, CallKind::write,
                    bit(call.value, 8) ? Register::data : Register::command, byte(call.value)};
        }
    }
    std::sort(traffic.cut_words.begin(), traffic.cut_words.end());
    return repaired;
}

} // namespace lcdsim::detail::causes
