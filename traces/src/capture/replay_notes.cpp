#include "capture/replay_notes.hpp"

#include "text/text.hpp"
#include "text/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail::capture {
namespace {

bool is_data_pin(const Connection& connection) {
    return (Pins::mask(connection.pin) & Pins::data_mask) != 0;
}

/// "bus[7:0]" or "DB7 to DB0", if the data pins are on signals that are numbered in a row.
std::optional<std::string> data_bus_source(const std::vector<Connection>& connections) {
    const auto width = static_cast<std::size_t>(
        std::count_if(connections.begin(), connections.end(), is_data_pin));
    const std::string lowest = width > 0 ? connections.front().source : "";
    const std::size_t end = lowest.find_last_of("0123456789") + 1;
    if (end == 0) {
        return std::nullopt;
    }
    const std::size_t first = lowest.find_last_not_of("0123456789", end - 1) + 1;
    const std::string before = lowest.substr(0, first);
    const std::string after = lowest.substr(end);
    const std::int64_t base = to_integer(lowest.substr(first, end - first)).value_or(0);
    for (std::size_t n = 0; n < width; ++n) {
        if (connections[n].kind != Connection::Kind::signal ||
            connections[n].source !=
                fmt::format("{}{}{}", before, base + static_cast<std::int64_t>(n), after)) {
            return std::nullopt;
        }
    }
    return after == "]"
               ? fmt::format("{}{}:{}]", before, base + static_cast<std::int64_t>(width) - 1, base)
               : fmt::format("{} to {}", connections[width - 1].source, lowest);
}

std::string connected_pins(const std::vector<Connection>& connections) {
    const std::optional<std::string> bus = data_bus_source(connections);
    std::string text = bus ? "d=" + *bus : "";
    for (const Connection& connection : connections) {
        if (connection.kind != Connection::Kind::absent && !(bus && is_data_pin(connection))) {
            text += fmt::format("{}{}{}{}", text.empty() ? "" : ", ", to_string(connection.pin),
                                connection.kind == Connection::Kind::tied ? " tied to " : "=",
                                connection.source);
        }
    }
    return text;
}

void note_absent_pins(const Wiring& wiring, std::vector<std::string>& notes) {
    std::vector<std::string> assumed;
    for (const Connection& connection : wiring.connections) {
        if (connection.kind == Connection::Kind::absent) {
            assumed.push_back(fmt::format("{}={}", to_string(connection.pin), connection.source));
        }
    }
    if (!assumed.empty()) {
        notes.push_back(fmt::format("Not in the capture, so assumed: {}. If a pin has another name "
                                    "there, use --map PIN=SIGNAL.",
                                    all_of(assumed)));
    }
    for (const auto& [pin, names] : wiring.likely) {
        if (!names.empty()) {
            notes.push_back(fmt::format(
                "Pin {0} may be {1}, which was not taken for it. If so, add --map '{0}={2}'.",
                to_string(pin), one_of(names), names.front()));
        }
    }
}

} // namespace

void describe_wiring(const Wiring& wiring, ReplayNotes& run) {
    for (const Connection& connection : wiring.connections) {
        const char* const how = connection.kind == Connection::Kind::tied     ? "tied to "
                                : connection.kind == Connection::Kind::absent ? "absent, taken as "
                                                                              : "";
        run.details.push_back(
            {fmt::format("pin {}", to_string(connection.pin)), how + connection.source});
    }
    run.notes.push_back("Pins: " + connected_pins(wiring.connections));
    std::string map;
    for (const auto& [pin, signal] : wiring.guessed) {
        map += fmt::format("{}{}={}", map.empty() ? "" : ",", pin, signal);
    }
    if (!map.empty()) {
        run.notes.push_back(fmt::format("Found by their traffic: --map '{}'", map));
    }
    note_absent_pins(wiring, run.notes);
}

void describe_times(Time start, Time end, Time origin, Time resolution, ReplayNotes& run) {
    run.origin = origin;
    run.details.push_back({"capture length", to_string(end - start)});
    std::string note = fmt::format("The capture lasts {}", to_string(end - start));
    if (start + origin != Time{}) {
        note += fmt::format(", from {} to {}", to_string(start + origin), to_string(end + origin));
    }
    if (resolution > Time{}) {
        run.details.push_back({"sample period", to_string(resolution)});
        note += fmt::format(", with a sample every {}", to_string(resolution));
    }
    run.notes.push_back(note + '.');
}

} // namespace lcdsim::detail::capture
