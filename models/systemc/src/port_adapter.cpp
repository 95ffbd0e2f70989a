#include <lcdsim/port_adapter.hpp>

#include "figures/bus_pins.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail {
namespace {

constexpr Pins all_unknown{~0U, ~0U};

} // namespace

bool takes_many_writers(const sc_core::sc_interface& channel, sc_core::sc_writer_policy policy) {
    // A channel of the user's own has the default policy too, but does not enforce it.
    const auto* const object = dynamic_cast<const sc_core::sc_object*>(&channel);
    const std::string_view kind = object != nullptr ? object->kind() : "";
    return policy != sc_core::SC_ONE_WRITER || (kind != "sc_signal" && kind != "sc_buffer");
}

const Adapter* adapter_of(const sc_core::sc_port_base& port) {
    return dynamic_cast<const Adapter*>(port.get_interface());
}

Adapter::Adapter(const sc_core::sc_port_base& port, int width) : port_{port}, width_{width} {}

Adapter::~Adapter() = default;

void Adapter::join(std::unique_ptr<Wire> wire) { add({std::move(wire), 0, width_}); }

void Adapter::join_bit(int bit, std::unique_ptr<Wire> wire) {
    if (bit < 0 || bit >= width_) {
        throw Error{fmt::format("{} has no bit {}; it has 0 to {}", port_.name(), bit, width_ - 1)};
    }
    add({std::move(wire), bit, 1});
}

void Adapter::join_split(std::unique_ptr<Wire> out, std::unique_ptr<Wire> in,
                         std::unique_ptr<Wire> enable) {
    require_width(*in, width_);
    require_width(*enable, 1);
    if (!in->writable()) {
        throw Error{fmt::format("{}: the second line of bind_split() carries the bus back, so it "
                                "must be a signal or an output port",
                                port_.name())};
    }
    join(std::move(out));
    return_path_ = std::move(in);
    enable_ = std::move(enable);
}

void Adapter::add(Strand strand) {
    if (width_ > 32) {
        throw Error{fmt::format("{} has more than 32 bits, so it binds only to its own type",
                                port_.name())};
    }
    require_width(*strand.wire, strand.bits);
    for (const Strand& other : strands_) {
        const int first = std::max(strand.first_bit, other.first_bit);
        if (first < std::min(strand.first_bit + strand.bits, other.first_bit + other.bits)) {
            throw Error{fmt::format("bit {} of {} is bound twice", first, port_.name())};
        }
    }
    strands_.push_back(std::move(strand));
}

// Verilator rounds a bus up to 32 bits, but a wide signal on a single pin is a mistake.
void Adapter::require_width(const Wire& wire, int bits) const {
    if (bits == 1 ? wire.width() != 1 : wire.width() < bits) {
        throw Error{fmt::format(
            "{} needs {} there, but was given a signal of width {}", port_.name(),
            bits == 1 ? "a single bit" : fmt::format("{} bits or more", bits), wire.width())};
    }
}

void Adapter::start() {
    const auto is_loose = [](const Strand& strand) { return strand.wire->signal() == nullptr; };
    strands_.erase(std::remove_if(strands_.begin(), strands_.end(), is_loose), strands_.end());

    sc_core::sc_spawn_options options;
    options.spawn_method();
    options.set_sensitivity(&driven_changed_);
    for (const Strand& strand : strands_) {
        options.set_sensitivity(&strand.wire->connect());
        bound_bits_ |= low_bits(strand.bits) << strand.first_bit;
    }
    if (enable_) {
        if (strands_.empty() || enable_->signal() == nullptr || return_path_->signal() == nullptr) {
            throw Error{fmt::format("{}: a port that was given to bind_split() is not bound",
                                    port_.name())};
        }
        options.set_sensitivity(&enable_->connect());
        return_path_->connect();
    }
    sc_core::sc_spawn([this] { follow(); }, sc_core::sc_gen_unique_name("lcdsim_follow"), &options);
}

Pins Adapter::levels() const {
    Pins result = floating;
    for (const Strand& strand : strands_) {
        const Pins bits = strand.wire->read();
        result.assign(low_bits(strand.bits) << strand.first_bit,
                      {bits.high << strand.first_bit, bits.unknown << strand.first_bit});
    }
    if (!enable_) {
        return result;
    }
    const Level enabled = enable_->read()[Pin::d0];
    return enabled == Level::low    ? driven_
           : enabled == Level::high ? resolve(result, driven_)
                                    : all_unknown;
}

bool Adapter::is_tristate() const {
    return enable_ || std::all_of(strands_.begin(), strands_.end(),
                                  [](const Strand& strand) { return strand.wire->is_tristate(); });
}

const sc_core::sc_interface* Adapter::first_signal() const {
    return strands_.empty() ? nullptr : strands_.front().wire->signal();
}

void Adapter::drive(Pins levels) {
    if (enable_) {
        driven_ = levels;
        driven_changed_.notify(sc_core::SC_ZERO_TIME);
        return;
    }
    for (const Strand& strand : strands_) {
        if (!strand.wire->writable()) {
            throw Error{fmt::format("{} must drive, but is bound to an input", port_.name())};
        }
        strand.wire->write({levels.high >> strand.first_bit, levels.unknown >> strand.first_bit},
                           strand.bits);
    }
}

void Adapter::follow() {
    const Pins present = levels();
    show(present);
    if (return_path_) {
        return_path_->write(present, width_);
    }
    from_pins(present, 1, first_bit_);
    followed_.notify();
}

} // namespace lcdsim::detail
