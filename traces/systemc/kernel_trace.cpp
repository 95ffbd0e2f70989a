// The only part of waveforms that knows the SystemC kernel.
#include <lcdsim/waveform.hpp>

#include "watch/device_link.hpp"
#include "waveform/signal_source.hpp"

#include <lcdsim/pin_module.hpp>

#include <fmt/core.h>

#include <variant>

namespace lcdsim {
namespace detail {
namespace {

bool has_pins(const Device& device) { return dynamic_cast<const PinModule*>(&device) != nullptr; }

sc_dt::sc_logic_value_t to_logic(Level level) {
    constexpr std::array values{sc_dt::Log_0, sc_dt::Log_1, sc_dt::Log_Z, sc_dt::Log_X};
    return values[static_cast<std::size_t>(level)];
}

/// Keeps a variable for each signal, for the kernel to poll. A trace file cannot drop a variable,
/// so this lives as long as the chip does.
class KernelTrace final : public SignalSource {
public:
    KernelTrace(sc_core::sc_trace_file* file, Device& device, const std::vector<Pad>& pads)
        : SignalSource{device.chip(), {has_pins(device), false, pads}},
          variables_(table().signals.size()) {
        for (SignalId id = 0; id < variables_.size(); ++id) {
            const Signal& signal = table().signals[id];
            if (signal.kind == Signal::Kind::volts) {
                variables_[id] = 0.0;
            } else if (signal.kind == Signal::Kind::event) {
                variables_[id] = std::uint32_t{0};
            } else if (signal.width > 1) {
                variables_[id].emplace<sc_dt::sc_lv_base>(signal.width);
            }
            const std::string name =
                fmt::format("{}.{}.{}", device.name(), name_of(signal.scope), signal.name);
            std::visit([&](const auto& variable) { sc_core::sc_trace(file, variable, name); },
                       variables_[id]);
        }
        attach();
    }

private:
    using Variable = std::variant<sc_dt::sc_logic, sc_dt::sc_lv_base, std::uint32_t, double>;

    [[nodiscard]] Interests interests() const override {
        Interests wanted = SignalSource::interests();
        wanted.live = true;
        return wanted;
    }

    void change(Time /*time*/, SignalId id, Value value) override {
        const Signal& signal = table().signals[id];
        Variable& variable = variables_[id];
        if (signal.kind == Signal::Kind::volts) {
            variable = value.number();
        } else if (signal.kind == Signal::Kind::event) {
            variable = value.high();
        } else if (signal.kind == Signal::Kind::text) {
            assign_text(std::get<sc_dt::sc_lv_base>(variable), table().text(id, value));
        } else if (signal.width == 1) {
            std::get<sc_dt::sc_logic>(variable) = to_logic(value.level(0));
        } else {
            for (int bit = 0; bit < signal.width; ++bit) {
                std::get<sc_dt::sc_lv_base>(variable).set_bit(bit, to_logic(value.level(bit)));
            }
        }
    }

    static void assign_text(sc_dt::sc_lv_base& vector, std::string_view text) {
        for (int bit = 0; bit < vector.length(); ++bit) {
            const auto from_end = static_cast<std::size_t>(bit / 8);
            const bool high =
                from_end < text.size() && (text[text.size() - 1 - from_end] >> bit % 8 & 1) != 0;
            vector.set_bit(bit, text.empty() ? sc_dt::Log_Z : high ? sc_dt::Log_1 : sc_dt::Log_0);
        }
    }

    void on_chip_destroyed() override {
        SignalSource::on_chip_destroyed();
        delete this;
    }

    std::vector<Variable> variables_;
};

} // namespace

DeviceLink link_to(Device& device) {
    return {device.chip(), device.name(), has_pins(device), [&device] { device.chip(); }};
}

} // namespace detail

Waveform::Waveform(Device& device, const std::string& path, const WaveformOptions& options)
    : Waveform{detail::link_to(device), path, options} {}

void trace(sc_core::sc_trace_file* file, Device& device, const std::vector<Pad>& pads) {
    // Like sc_trace(), it does nothing without a file, so that tracing can be optional.
    if (file != nullptr) {
        new detail::KernelTrace{file, device, pads};
    }
}

} // namespace lcdsim
