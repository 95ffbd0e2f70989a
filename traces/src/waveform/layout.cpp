#include "waveform/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace lcdsim::detail {
namespace {

/// GTKWave's trace flags.
namespace flag {
constexpr unsigned hex = 0x2;
constexpr unsigned decimal = 0x4;
constexpr unsigned binary = 0x8;
constexpr unsigned right_justified = 0x20;
constexpr unsigned blank = 0x200;
constexpr unsigned ascii = 0x800;
constexpr unsigned analog_step = 0x8000;
constexpr unsigned analog_extension = 0x20000;
constexpr unsigned analog_full_scale = 0x80000;
constexpr unsigned group_begin = 0x800000;
constexpr unsigned group_end = 0x1000000;
} // namespace flag

constexpr int window_width = 1280;
constexpr int window_height = 900;
constexpr int names_width = 290;

/// Up to so many pads, each is drawn three rows high.
constexpr std::ptrdiff_t max_tall_pads = 16;

unsigned flags(const Signal& signal) {
    switch (signal.kind) {
    case Signal::Kind::bits: return signal.width == 1 ? flag::binary : flag::hex;
    case Signal::Kind::text: return flag::ascii;
    case Signal::Kind::event: return flag::binary;
    case Signal::Kind::number:
    case Signal::Kind::nanoseconds: return flag::decimal;
    case Signal::Kind::volts: break;
    }
    const bool is_pad = signal.scope == Signal::Scope::pads;
    return flag::decimal | (is_pad ? flag::analog_step | flag::analog_full_scale : 0);
}

/// A group costs two rows, so the smallest scopes join their neighbours.
std::string_view group_of(const Signal& signal) {
    switch (signal.scope) {
    case Signal::Scope::intervals:
    case Signal::Scope::rules: return name_of(Signal::Scope::findings);
    case Signal::Scope::supply: return name_of(Signal::Scope::scan);
    default: return name_of(signal.scope);
    }
}

/// At zoom z, 200 pixels show 2 to the power of -z time units.
double zoom(Time span) {
    const double frames = (window_width - names_width) / 200.0;
    return -std::log2(std::max(1.0, static_cast<double>(span.count()) / frames));
}

std::string view(const Layout& layout) {
    const auto marker_time = [&](std::size_t index) {
        return index < layout.markers.size() ? layout.markers[index].time.count() : -1;
    };
    std::string text = fmt::format("[timestart] {}\n[size] {} {}\n[pos] -1 -1\n*{:.6f} {}",
                                   layout.from.count(), window_width, window_height,
                                   zoom(layout.span), layout.cursor.value_or(Time{-1}).count());
    for (std::size_t index = 0; index < Layout::max_markers; ++index) {
        text += fmt::format(" {}", marker_time(index));
    }
    text += '\n';
    char letter = 'A';
    for (const Layout::Marker& marker : layout.markers) {
        text += fmt::format("[markername] {}{}\n", letter++, marker.name);
    }
    return text + fmt::format("[treeopen] {}.\n[signals_width] {}\n[sst_expanded] 0\n",
                              layout.top_scope, names_width);
}

std::string traces(const Layout& layout) {
    const std::vector<Signal>& signals = layout.signals;
    const auto is_pad = [](const Signal& signal) { return signal.scope == Signal::Scope::pads; };
    const bool tall = std::count_if(signals.begin(), signals.end(), is_pad) <= max_tall_pads;

    std::string text;
    for (auto signal = signals.begin(); signal != signals.end(); ++signal) {
        const std::string_view group = group_of(*signal);
        if (signal == signals.begin() || group_of(signal[-1]) != group) {
            text += fmt::format("@{:x}\n-{}\n", flag::group_begin | flag::blank, group);
        }
        text += fmt::format("@{:x}\n{}.{}.{}{}\n", flags(*signal) | flag::right_justified,
                            layout.top_scope, name_of(signal->scope), signal->name,
                            signal->width > 1 ? fmt::format("[{}:0]", signal->width - 1) : "");
        if (tall && is_pad(*signal)) {
            text += fmt::format("@{:x}\n-\n-\n", flag::analog_extension);
        }
        if (signal + 1 == signals.end() || group_of(signal[1]) != group) {
            text += fmt::format("@{:x}\n-{}\n", flag::group_end | flag::blank, group);
        }
    }
    return text;
}

/// The format has no escapes, so a name with a line end in it has to be left out.
std::string file_line(std::string_view key, const std::string& name) {
    return name.find_first_of("\r\n") == std::string::npos ? fmt::format("[{}] \"{}\"\n", key, name)
                                                           : "";
}

} // namespace

std::string gtkwave_save_file(const Layout& layout) {
    return "[*] GTKWave layout written by lcdsim\n" + file_line("dumpfile", layout.dump_name) +
           file_line("savefile", layout.own_name) + view(layout) + traces(layout);
}

} // namespace lcdsim::detail
