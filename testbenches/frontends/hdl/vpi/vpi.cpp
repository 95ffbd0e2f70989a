// The system task $lcdsim_link, for Icarus Verilog. Callbacks follow the pins, which costs far less
// than a Verilog process would.
#include "figures/numbers.hpp"
#include "simulation.hpp"

#include <vpi_user.h>

#include <array>
#include <list>

namespace lcdsim::hdl {
namespace {

/// The task's arguments. The pins from `rst` on are in the order of Pin.
enum class Argument : std::uint8_t { bus, width, options, answer, errors, d, rst };
constexpr int control_pins = static_cast<int>(Pin::sda) - static_cast<int>(Pin::rst) + 1;

s_vpi_value value_of(vpiHandle object, PLI_INT32 format) {
    s_vpi_value value{};
    value.format = format;
    vpi_get_value(object, &value);
    return value;
}

/// A scalar is much quicker to fetch.
PLI_INT32 format_of(vpiHandle net) {
    return vpi_get(vpiSize, net) == 1 ? vpiScalarVal : vpiVectorVal;
}

void put(vpiHandle object, Pins levels) {
    s_vpi_vecval bits{static_cast<PLI_INT32>(levels.high), static_cast<PLI_INT32>(levels.unknown)};
    s_vpi_value value{};
    value.format = vpiVectorVal;
    value.value.vector = &bits;
    vpi_put_value(object, &value, nullptr, vpiNoDelay);
}

/// lcdsim.v makes the simulator's step a picosecond or less.
std::uint64_t steps_per_picosecond() {
    std::uint64_t steps = 1;
    for (int exponent = vpi_get(vpiTimePrecision, nullptr); exponent < -12; ++exponent) {
        steps *= 10;
    }
    return steps;
}

using Callback = PLI_INT32 (*)(p_cb_data);

void call_back(PLI_INT32 reason, Callback routine, void* user, std::uint64_t delay = 0,
               vpiHandle object = nullptr) {
    s_vpi_time time{vpiSimTime, static_cast<PLI_UINT32>(delay >> 32),
                    static_cast<PLI_UINT32>(delay)};
    s_vpi_value value{};
    value.format = object != nullptr ? format_of(object) : vpiSuppressVal;
    s_cb_data request{reason, routine, object, &time, &value, 0, static_cast<PLI_BYTE8*>(user)};
    vpi_register_cb(&request);
}

class Link {
public:
    Link(Instance& instance, const std::vector<vpiHandle>& arguments)
        : instance_{&instance}, answer_{arguments[detail::at(Argument::answer)]},
          errors_{arguments[detail::at(Argument::errors)]} {
        for (std::size_t n = 0; n < ports_.size(); ++n) {
            vpiHandle net = arguments[detail::at(Argument::d) + n];
            const int first = n == 0 ? 0 : static_cast<int>(Pin::rst) + static_cast<int>(n) - 1;
            ports_[n] = {this, net, first, ((1U << vpi_get(vpiSize, net)) - 1) << first};
            take(ports_[n], value_of(net, format_of(net)));
            call_back(cbValueChange, on_change, &ports_[n], 0, net);
        }
        step();
    }

    void step() {
        s_vpi_time time{vpiSimTime};
        vpi_get_time(nullptr, &time);
        const std::uint64_t steps = std::uint64_t{time.high} << 32 | time.low;
        const Time now{static_cast<Time::rep>(steps_per_ps_ > 1 ? steps / steps_per_ps_ : steps)};

        const Reply* reply = step_instance(instance_, now, wires_, 0);
        if (reply != nullptr && instance_->is_reading()) {
            reply = step_instance(instance_, now, wires_, weak_data());
        }
        if (reply == nullptr) {
            vpi_control(vpiFinish, 0);
            return;
        }
        // Timers end after the design's own events, so those see the answer from before.
        if (const auto delay = static_cast<std::uint64_t>(instance_->new_timer().count());
            delay > 0) {
            call_back(cbReadWriteSynch, on_timer, this, delay * steps_per_ps_);
        }
        show(*reply);
    }

private:
    struct Port {
        Link* link = nullptr;
        vpiHandle net = nullptr;
        int first_pin = 0;
        std::uint32_t pins = 0;
    };

    static PLI_INT32 on_change(p_cb_data event) {
        const Port& port = *reinterpret_cast<Port*>(event->user_data);
        port.link->take(port, *event->value);
        port.link->step();
        return 0;
    }

    static PLI_INT32 on_timer(p_cb_data event) {
        reinterpret_cast<Link*>(event->user_data)->step();
        return 0;
    }

    void take(const Port& port, const s_vpi_value& value) {
        // vpi0, vpi1, vpiZ and vpiX hold the two bits of a vector's element.
        const s_vpi_vecval bits =
            value.format == vpiScalarVal
                ? s_vpi_vecval{value.value.scalar & 1, value.value.scalar >> 1}
                : *value.value.vector;
        wires_.assign(port.pins, {static_cast<std::uint32_t>(bits.aval) << port.first_pin,
                                  static_cast<std::uint32_t>(bits.bval) << port.first_pin});
    }

    [[nodiscard]] std::uint32_t weak_data() const {
        const s_vpi_strengthval* const bits =
            value_of(ports_[0].net, vpiStrengthVal).value.strength;
        std::uint32_t weak = 0;
        for (int n = 0; detail::bit(ports_[0].pins, n); ++n) {
            weak |= (bits[n].s0 | bits[n].s1) < vpiStrongDrive ? 1U << n : 0;
        }
        return weak;
    }

    // A new answer changes a pin, and so calls step() from within.
    void show(Reply reply) {
        const Reply before = std::exchange(shown_, reply);
        if (reply.errors != before.errors) {
            put(errors_, {static_cast<std::uint32_t>(reply.errors), 0});
        }
        if (reply.answer != before.answer) {
            put(answer_, reply.answer);
        }
    }

    Instance* instance_;
    vpiHandle answer_;
    vpiHandle errors_;
    std::uint64_t steps_per_ps_ = steps_per_picosecond();
    std::array<Port, 1 + control_pins> ports_; ///< The data bus first.
    Pins wires_;
    Reply shown_;
};

std::list<Link> links;

PLI_INT32 link_task(PLI_BYTE8* /*user*/) noexcept {
    vpiHandle call = vpi_handle(vpiSysTfCall, nullptr);
    std::vector<vpiHandle> arguments;
    for (vpiHandle list = vpi_iterate(vpiArgument, call); vpiHandle argument = vpi_scan(list);) {
        arguments.push_back(argument);
    }
    const auto value = [&](Argument which, PLI_INT32 format) {
        return value_of(arguments.at(detail::at(which)), format).value;
    };

    vpiHandle module = vpi_handle(vpiScope, vpi_handle(vpiScope, call));
    Placement placement;
    placement.path = vpi_get_str(vpiFullName, module);
    placement.bus = value(Argument::bus, vpiStringVal).str;
    placement.width = value(Argument::width, vpiIntVal).integer;
    placement.options = value(Argument::options, vpiStringVal).str;

    // Without -s, Icarus makes a top module of each one that the design does not use.
    if (vpi_handle(vpiScope, module) == nullptr && placement.options.empty()) {
        return 0;
    }
    if (Instance* const instance = open_instance(placement)) {
        links.emplace_back(*instance, arguments);
    } else {
        vpi_control(vpiFinish, 0);
    }
    return 0;
}

PLI_INT32 end_of_simulation(p_cb_data /*event*/) {
    for (Link& link : links) {
        link.step();
    }
    finish_simulation();
    return 0;
}

void register_task() {
    s_vpi_systf_data task{};
    task.type = vpiSysTask;
    task.tfname = "$lcdsim_link";
    task.calltf = link_task;
    vpi_register_systf(&task);
    call_back(cbEndOfSimulation, end_of_simulation, nullptr);
}

} // namespace
} // namespace lcdsim::hdl

void (*vlog_startup_routines[])() = {lcdsim::hdl::register_task, nullptr};
