// Ports that may stay unbound, and a ready-made set of signals to join them. docs/systemc.md lists
// what they bind to.
#pragma once

#include <lcdsim/port_adapter.hpp>

#include <systemc>

#include <functional>
#include <memory>
#include <string>
#include <type_traits>
#include <typeindex>

namespace lcdsim {
namespace detail {

/// What a port keeps whatever its type. It is compiled once, in the library.
class PortState {
public:
    PortState();
    ~PortState();

    /// Runs the action at the end of elaboration, or at once after that.
    void when_bound(std::function<void()> action);
    void end_elaboration(const sc_core::sc_port_base& port);

    /// Takes ownership.
    sc_core::sc_event_finder& keep(sc_core::sc_event_finder* finder);

    std::unique_ptr<Adapter> own_adapter;
    const Adapter* reached_adapter = nullptr; ///< Its own, or that of a parent's port.

private:
    struct Lists;

    Lists& lists();

    std::unique_ptr<Lists> lists_;
    bool elaborated_ = false;
};

/// What Input and InOut share.
template <typename T, typename Interface>
class SignalPort : public sc_core::sc_port<Interface, 1, sc_core::SC_ZERO_OR_MORE_BOUND> {
    using Port = sc_core::sc_port<Interface, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
    using In = sc_core::sc_signal_in_if<T>;
    using ParentOutput = sc_core::sc_port_b<sc_core::sc_signal_inout_if<T>>;

public:
    using data_type = T;
    using Port::bind;
    using Port::Port;
    using Port::operator();

    /// Binds a signal, or a port of the parent module. If T is made of bits, it may carry any such
    /// type. Throws Error if its width does not fit.
    template <typename Signal>
    void bind(Signal& signal) {
        if constexpr (std::is_convertible_v<Signal&, Interface&> ||
                      std::is_base_of_v<sc_core::sc_port_b<Interface>, Signal>) {
            static_cast<Port&>(*this).bind(signal);
        } else if constexpr (std::is_same_v<Interface, In> && std::is_base_of_v<In, Signal>) {
            Port::bind(const_cast<In&>(static_cast<const In&>(signal)));
        } else if constexpr (std::is_base_of_v<ParentOutput, Signal>) {
            sc_core::sc_port_base::bind(static_cast<sc_core::sc_port_base&>(signal));
        } else {
            adapter().join(wire_to(signal));
        }
    }

    template <typename Signal>
    void operator()(Signal& signal) {
        bind(signal);
    }

    /// Binds one bit of a bus to a signal or port of one bit. Throws Error if there is no such bit.
    template <typename Signal>
    void bind_bit(int bit, Signal& signal) {
        adapter().join_bit(bit, wire_to(signal));
    }

    // As on sc_in. The edges are for bool and sc_logic.
    [[nodiscard]] const T& read() const { return (*this)->read(); }
    operator const T&() const { return read(); }
    [[nodiscard]] bool event() const { return (*this)->event(); }
    [[nodiscard]] bool posedge() const { return (*this)->posedge(); }
    [[nodiscard]] bool negedge() const { return (*this)->negedge(); }
    [[nodiscard]] auto& default_event() const { return (*this)->default_event(); }
    [[nodiscard]] auto& value_changed_event() const { return (*this)->value_changed_event(); }
    [[nodiscard]] auto& posedge_event() const { return (*this)->posedge_event(); }
    [[nodiscard]] auto& negedge_event() const { return (*this)->negedge_event(); }
    [[nodiscard]] auto& value_changed() const { return finder(&In::value_changed_event); }
    [[nodiscard]] auto& pos() const { return finder(&In::posedge_event); }
    [[nodiscard]] auto& neg() const { return finder(&In::negedge_event); }

    /// The level of a port of one bit, with X and Z. It is Z if the port is unbound.
    [[nodiscard]] Level level() const {
        return (state_.reached_adapter != nullptr ? state_.reached_adapter->levels()
                : this->size() > 0                ? to_pins(read())
                                                  : floating)[Pin::d0];
    }

    /// What sc_trace() does. A port that stays unbound is left out of the file.
    void trace_into(sc_core::sc_trace_file* file, const std::string& name) const {
        state_.when_bound([this, file, name] {
            using sc_core::sc_trace;
            if (std::is_same_v<T, bool> && state_.reached_adapter != nullptr) {
                sc_trace(file, state_.reached_adapter->first_bit(), name);
            } else if (this->size() > 0) {
                sc_trace(file, read(), name);
            }
        });
    }

protected:
    Adapter& adapter() {
        static_assert(is_bits<T>, "this port binds only to signals of its own type");
        if (!state_.own_adapter) {
            auto* const signal = new AdapterSignal<T>{*this};
            state_.own_adapter.reset(signal);
            Port::bind(*signal);
        }
        return *state_.own_adapter;
    }

    void end_of_elaboration() override { state_.end_elaboration(*this); }

    // Positional binding.
    using Port::vbind;
    int vbind(sc_core::sc_port_base& parent) override {
        if (dynamic_cast<ParentOutput*>(&parent) == nullptr) {
            return Port::vbind(parent);
        }
        sc_core::sc_port_base::bind(parent);
        return 0;
    }

private:
    sc_core::sc_event_finder& finder(const sc_core::sc_event& (In::*event_of)() const) const {
        return state_.keep(new sc_core::sc_event_finder_t<In>{*this, event_of});
    }

    mutable PortState state_;
};

} // namespace detail

/// Like sc_in<T>, but it may stay unbound.
template <typename T>
class Input : public detail::SignalPort<T, sc_core::sc_signal_in_if<T>> {
public:
    using detail::SignalPort<T, sc_core::sc_signal_in_if<T>>::SignalPort;
};

/// Like sc_out<T> or sc_inout<T>, but it may stay unbound.
template <typename T>
class InOut : public detail::SignalPort<T, sc_core::sc_signal_inout_if<T>> {
public:
    using detail::SignalPort<T, sc_core::sc_signal_inout_if<T>>::SignalPort;

    void write(const T& value) { (*this)->write(value); }

    /// Binds the three lines that stand for a tri-state bus in the design on the other side: what
    /// it sends, what it receives, and the bit that is high while it sends. `in` takes X and Z as 1
    /// if its type lacks them.
    template <typename Out, typename In, typename Enable>
    void bind_split(Out& out, In& in, Enable& enable) {
        this->adapter().join_split(detail::wire_to(out), detail::wire_to(in),
                                   detail::wire_to(enable));
    }

    /// A plain sc_signal refuses a second output port. One that can be released counts as an input.
    [[nodiscard]] std::type_index get_interface_type() const override {
        return detail::is_four_valued<T> ? typeid(sc_core::sc_signal_in_if<T>)
                                         : typeid(sc_core::sc_signal_inout_if<T>);
    }
};

/// A data bus. A chip answers reads on an sc_signal_rv, on resolved bits or through bind_split().
template <int Width>
using DataPort = InOut<sc_dt::sc_lv<Width>>;

/// For an sc_signal_resolved, or bind_split(). Z counts as high, so the pull-up needs no model.
using OpenDrainPort = InOut<sc_dt::sc_logic>;

/// A signal for every pin of every bus. PinModule::bind() and Master::bind() pick the ones that
/// their bus uses.
class BusSignals : public sc_core::sc_module {
public:
    explicit BusSignals(const sc_core::sc_module_name& name) : sc_module(name) {}

    sc_core::sc_signal<bool> rst_n{"rst_n", true};
    sc_core::sc_signal<bool> cs_n{"cs_n", true};
    sc_core::sc_signal<bool> a0{"a0"};
    sc_core::sc_signal<bool> wr_n{"wr_n", true};
    sc_core::sc_signal<bool> rd_n{"rd_n", true};
    sc_core::sc_signal<bool> e{"e"};
    sc_core::sc_signal<bool> rw{"rw"};
    sc_core::sc_signal_rv<8> d{"d"};
    sc_core::sc_signal_rv<16> d16{"d16"};
    sc_core::sc_signal<bool> scl{"scl"};
    sc_core::sc_signal<bool> si{"si"};      ///< SPI data.
    sc_core::sc_signal_resolved sda{"sda"}; ///< I2C data.
};

} // namespace lcdsim

namespace sc_core {

/// It is in this namespace so that a qualified call finds it too.
template <typename T, typename Interface>
void sc_trace(sc_trace_file* file, const lcdsim::detail::SignalPort<T, Interface>& port,
              const std::string& name) {
    port.trace_into(file, name);
}

} // namespace sc_core
