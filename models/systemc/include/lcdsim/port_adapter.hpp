// How a port binds to signals of another type than its own. Nothing here is for users to call.
#pragma once

#include <lcdsim/types.hpp>

#include <systemc>

#include <memory>
#include <type_traits>
#include <vector>

namespace lcdsim::detail {

template <typename T>
inline constexpr bool is_four_valued =
    std::is_same_v<T, sc_dt::sc_logic> || std::is_base_of_v<sc_dt::sc_lv_base, T>;

/// Whether values of the type are rows of bits.
template <typename T>
inline constexpr bool is_bits =
    is_four_valued<T> || std::is_integral_v<T> || std::is_base_of_v<sc_dt::sc_bv_base, T> ||
    std::is_base_of_v<sc_dt::sc_uint_base, T> || std::is_base_of_v<sc_dt::sc_int_base, T>;

template <typename T>
int width_of([[maybe_unused]] const T& value) {
    if constexpr (std::is_same_v<T, bool> || std::is_same_v<T, sc_dt::sc_logic>) {
        return 1;
    } else if constexpr (std::is_integral_v<T>) {
        return 8 * sizeof(T);
    } else {
        return value.length();
    }
}

constexpr std::uint32_t low_bits(int count) { return count < 32 ? (1U << count) - 1 : ~0U; }

/// Bit n becomes Pin n. Pins and SystemC's four-valued types share their encoding.
template <typename T>
Pins to_pins(const T& value) {
    if constexpr (std::is_same_v<T, sc_dt::sc_logic>) {
        const auto code = static_cast<std::uint32_t>(value.value());
        return {code & 1U, code >> 1};
    } else if constexpr (is_four_valued<T>) {
        return {value.get_word(0), value.get_cword(0)};
    } else if constexpr (std::is_integral_v<T>) {
        return {static_cast<std::uint32_t>(value), 0};
    } else {
        return {value.to_uint(), 0};
    }
}

/// The inverse, for the lowest `width` pins. A type without X and Z takes them as 1.
template <typename T>
void from_pins(Pins pins, int width, T& value) {
    const std::uint32_t mask = low_bits(width);
    if constexpr (std::is_same_v<T, sc_dt::sc_logic>) {
        value = static_cast<sc_dt::sc_logic_value_t>(pins[Pin::d0]);
    } else if constexpr (is_four_valued<T>) {
        value.set_word(0, pins.high & mask);
        value.set_cword(0, (pins.unknown & mask) | (value.get_cword(0) & ~mask));
    } else {
        value = static_cast<T>((pins.high | pins.unknown) & mask);
    }
}

/// Whether a channel with this policy lets a second process write it.
bool takes_many_writers(const sc_core::sc_interface& channel, sc_core::sc_writer_policy policy);

/// A user's signal, or a port of the parent module that leads to one.
class Wire {
public:
    Wire(const Wire&) = delete;
    Wire& operator=(const Wire&) = delete;
    virtual ~Wire() = default;

    [[nodiscard]] int width() const { return width_; }
    [[nodiscard]] bool writable() const { return writable_; }

    /// Null for a port that is not bound. This and what follows are valid after elaboration.
    [[nodiscard]] sc_core::sc_interface* signal() const {
        return port_ != nullptr ? port_->get_interface() : signal_;
    }

    /// Looks the signal up, and returns its event. Call it before the three below.
    virtual const sc_core::sc_event& connect() = 0;
    [[nodiscard]] virtual Pins read() const = 0;
    virtual void write(Pins levels, int bits) = 0;

    /// Whether the wire can be driven and released in turn with another driver.
    [[nodiscard]] virtual bool is_tristate() const = 0;

protected:
    Wire(sc_core::sc_interface* signal, sc_core::sc_port_base* port, int width, bool writable)
        : signal_{signal}, port_{port}, width_{width}, writable_{writable} {}

private:
    sc_core::sc_interface* signal_;
    sc_core::sc_port_base* port_;
    int width_;
    bool writable_;
};

template <typename T>
class WireOf final : public Wire {
    static_assert(is_bits<T>,
                  "a pin takes bool, sc_logic, sc_lv, sc_bv, sc_uint, sc_int or an integer");
    using In = sc_core::sc_signal_in_if<T>;
    using Out = sc_core::sc_signal_inout_if<T>;

public:
    explicit WireOf(const In& signal) : WireOf{const_cast<In*>(&signal), nullptr, false} {}
    explicit WireOf(Out& signal) : WireOf{&signal, nullptr, true} {}
    explicit WireOf(sc_core::sc_port_b<In>& parent) : WireOf{nullptr, &parent, false} {}
    explicit WireOf(sc_core::sc_port_b<Out>& parent) : WireOf{nullptr, &parent, true} {}

    const sc_core::sc_event& connect() override {
        in_ = dynamic_cast<const In*>(signal());
        out_ = writable() ? dynamic_cast<Out*>(signal()) : nullptr;
        return in_->value_changed_event();
    }

    [[nodiscard]] Pins read() const override { return to_pins(in_->read()); }

    void write(Pins levels, int bits) override {
        from_pins(levels, bits, value_);
        out_->write(value_);
    }

    [[nodiscard]] bool is_tristate() const override {
        return is_four_valued<T> && out_ != nullptr &&
               takes_many_writers(*out_, out_->get_writer_policy());
    }

private:
    WireOf(sc_core::sc_interface* signal, sc_core::sc_port_base* port, bool writable)
        : Wire{signal, port, width_of(T{}), writable} {
        if constexpr (is_four_valued<T>) {
            value_ = T{sc_dt::SC_LOGIC_Z}; // For the bits that the port does not reach.
        }
    }

    const In* in_ = nullptr;
    Out* out_ = nullptr;
    T value_{};
};

// Declared only, to name the type that a signal or a port carries.
template <typename T>
T carried_by(const sc_core::sc_signal_in_if<T>& signal);
template <typename T>
T carried_by(const sc_core::sc_port_b<sc_core::sc_signal_in_if<T>>& port);
template <typename T>
T carried_by(const sc_core::sc_port_b<sc_core::sc_signal_inout_if<T>>& port);

template <typename Signal>
std::unique_ptr<Wire> wire_to(Signal& signal) {
    return std::unique_ptr<Wire>{new WireOf<decltype(detail::carried_by(signal))>{signal}};
}

/// Gathers wires into the bits of one port.
class Adapter {
public:
    Adapter(const Adapter&) = delete;
    Adapter& operator=(const Adapter&) = delete;
    virtual ~Adapter();

    // These throw Error for a wire of the wrong width, and for a bit that is taken or missing.
    void join(std::unique_ptr<Wire> wire);
    void join_bit(int bit, std::unique_ptr<Wire> wire);
    void join_split(std::unique_ptr<Wire> out, std::unique_ptr<Wire> in,
                    std::unique_ptr<Wire> enable);

    // Valid after elaboration.

    /// The mask of the bits that reach a signal. The others are Z.
    [[nodiscard]] std::uint32_t bound_bits() const { return bound_bits_; }
    [[nodiscard]] Pins levels() const;
    [[nodiscard]] bool is_tristate() const;

    /// The signal of the first wire, or null.
    [[nodiscard]] const sc_core::sc_interface* first_signal() const;

    /// Bit 0 with X and Z, and an event that comes in the delta cycle in which it may change.
    [[nodiscard]] const sc_dt::sc_logic& first_bit() const { return first_bit_; }
    [[nodiscard]] const sc_core::sc_event& followed() const { return followed_; }

protected:
    Adapter(const sc_core::sc_port_base& port, int width);

    /// Connects the wires, and spawns the process that follows them.
    void start();

    /// Throws Error if a wire is an input.
    void drive(Pins levels);

private:
    struct Strand {
        std::unique_ptr<Wire> wire;
        int first_bit;
        int bits;
    };

    virtual void show(Pins levels) = 0;
    void add(Strand strand);
    void require_width(const Wire& wire, int bits) const;
    void follow();

    const sc_core::sc_port_base& port_;
    int width_;
    std::vector<Strand> strands_;
    std::uint32_t bound_bits_ = 0;
    sc_dt::sc_logic first_bit_;
    sc_core::sc_event followed_;

    // A split bus has no signal that resolves its two drivers, so that is done here.
    std::unique_ptr<Wire> enable_;
    std::unique_ptr<Wire> return_path_;
    Pins driven_ = floating;
    sc_core::sc_event driven_changed_;
};

/// The channel that such a port is really bound to, so that it stays a whole sc_port.
template <typename T>
class AdapterSignal final : public sc_core::sc_signal<T>, public Adapter {
public:
    explicit AdapterSignal(const sc_core::sc_port_base& port)
        : sc_core::sc_signal<T>{sc_core::sc_gen_unique_name("lcdsim_adapter")}, Adapter{port,
                                                                                        width_of(
                                                                                            T{})} {}

    void write(const T& value) override { drive(to_pins(value)); }

private:
    void end_of_elaboration() override { start(); }

    void show(Pins levels) override {
        from_pins(levels, width_of(value_), value_);
        sc_core::sc_signal<T>::write(value_);
    }

    T value_{};
};

/// The adapter that a port is bound to, or null. Valid after elaboration.
const Adapter* adapter_of(const sc_core::sc_port_base& port);

} // namespace lcdsim::detail
