// The system function $lcdsim_call, for Icarus Verilog. Callbacks follow the pins, which costs far
// less than a Verilog process would.
#include "figures/numbers.hpp"
#include "posix/signals.hpp"
#include "simulation.hpp"

#include <vpi_user.h>

#include <array>
#include <list>

namespace lcdsim::hdl {
namespace {

constexpr int control_pins = static_cast<int>(Pin::sda) - static_cast<int>(Pin::rst) + 1;

/// The function's arguments. The pins from `rst` on are in the order of Pin.
enum class Argument : std::uint8_t {
    bus,
    width,
    options,
    answer,
    errors,
    d,
    rst,
    name = rst + control_pins,
    text,
    reason
};

s_vpi_value value_of(vpiHandle object, PLI_INT32 format) {
    s_vpi_value value{};
    value.format = format;
    vpi_get_value(object, &value);
    return value;
}

std::string text_of(const std::vector<vpiHandle>& arguments, Argument which) {
    return value_of(arguments.at(detail::at(which)), vpiStringVal).value.str;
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

/// Unlike standard output, this reaches the file of `vvp -l` too.
void print_and_log(std::string_view text) {
    vpi_printf("%.*s", static_cast<int>(text.size()), text.data());
    vpi_flush();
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
    Link(Handle& handle, const std::vector<vpiHandle>& arguments)
        : handle_{handle}, answer_{arguments[detail::at(Argument::answer)]},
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
        const Time time = now();
        handle_.step(time, wires_, 0);
        if (handle_.instance() != nullptr && handle_.instance()->is_reading()) {
            handle_.step(time, wires_, weak_data());
        }
        if (handle_.instance() == nullptr) {
            vpi_control(vpiFinish, 0);
        } else if (const std::int64_t delay = handle_.instance()->new_timer(step_); delay > 0) {
            // Timers end after the design's own events, so those see the answer from before.
            call_back(cbReadWriteSynch, on_timer, this, static_cast<std::uint64_t>(delay));
        }
        show(handle_.reply());
    }

    std::int32_t call(const Call& call) {
        const std::int32_t result = handle_.call(now(), call);
        step();
        return result;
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

    [[nodiscard]] Time now() const {
        s_vpi_time time{vpiSimTime};
        vpi_get_time(nullptr, &time);
        return step_.to_time(static_cast<std::int64_t>(std::uint64_t{time.high} << 32 | time.low));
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

    Handle& handle_;
    vpiHandle answer_;
    vpiHandle errors_;
    TimeStep step_{vpi_get(vpiTimePrecision, nullptr)};
    std::array<Port, 1 + control_pins> ports_; ///< The data bus first.
    Pins wires_;
    Reply shown_;
};

std::list<Link> links;

std::vector<vpiHandle> arguments_of(vpiHandle call) {
    std::vector<vpiHandle> arguments;
    for (vpiHandle list = vpi_iterate(vpiArgument, call); vpiHandle argument = vpi_scan(list);) {
        arguments.push_back(argument);
    }
    return arguments;
}

/// `scope` is that of the link, which is in the user's instance.
Link* open_link(vpiHandle scope, const std::vector<vpiHandle>& arguments) {
    vpiHandle module = vpi_handle(vpiScope, scope);
    Placement placement;
    placement.path = vpi_get_str(vpiFullName, module);
    placement.bus = text_of(arguments, Argument::bus);
    placement.width = value_of(arguments.at(detail::at(Argument::width)), vpiIntVal).value.integer;
    placement.options = text_of(arguments, Argument::options);
    placement.print = print_and_log;

    // Without -s, Icarus makes a top module of each one that the design does not use.
    if (vpi_handle(vpiScope, module) == nullptr && placement.options.empty()) {
        return nullptr;
    }
    // vvp catches them, and then ends as if the design had called $finish.
    detail::posix::catch_stop_signals(detail::posix::Handled::already);
    return &links.emplace_back(Simulation::only().open(placement), arguments);
}

/// The first call of a link opens its chip, since the design's own may come before the link's.
PLI_INT32 on_call(PLI_BYTE8* /*user*/) noexcept {
    vpiHandle call = vpi_handle(vpiSysTfCall, nullptr);
    const std::vector<vpiHandle> arguments = arguments_of(call);
    auto* link = static_cast<Link*>(vpi_get_userdata(call));
    if (link == nullptr) {
        link = open_link(vpi_handle(vpiScope, vpi_handle(vpiScope, call)), arguments);
        vpi_put_userdata(call, link);
    }
    const Call request{text_of(arguments, Argument::name), text_of(arguments, Argument::text),
                       text_of(arguments, Argument::reason)};
    s_vpi_value result{};
    result.format = vpiIntVal;
    result.value.integer = link != nullptr && request.name != "open" ? link->call(request) : 0;
    vpi_put_value(call, &result, nullptr, vpiNoDelay);
    return 0;
}

/// For a design that was compiled with the lcdsim.v of release 1.1.
PLI_INT32 on_link_task(PLI_BYTE8* /*user*/) noexcept {
    vpiHandle call = vpi_handle(vpiSysTfCall, nullptr);
    open_link(vpi_handle(vpiScope, call), arguments_of(call));
    return 0;
}

// Only the exit status tells $fatal from $finish, so the chips are finished when vvp exits.
PLI_INT32 end_of_simulation(p_cb_data /*event*/) {
    for (Link& link : links) {
        link.step();
    }
    return 0;
}

void register_routines() {
    const s_vpi_systf_data function{vpiSysFunc, vpiIntFunc, "$lcdsim_call", on_call};
    const s_vpi_systf_data task{vpiSysTask, 0, "$lcdsim_link", on_link_task};
    vpi_register_systf(&function);
    vpi_register_systf(&task);
    call_back(cbEndOfSimulation, end_of_simulation, nullptr);
}

} // namespace
} // namespace lcdsim::hdl

void (*vlog_startup_routines[])() = {lcdsim::hdl::register_routines, nullptr};
