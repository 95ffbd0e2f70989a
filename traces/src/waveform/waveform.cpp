#include <lcdsim/waveform.hpp>

#include "output/output_path.hpp"
#include "text/text.hpp"
#include "watch/device_link.hpp"
#include "waveform/excerpts.hpp"
#include "waveform/first_view.hpp"
#include "waveform/signal_source.hpp"

#include <lcdsim/catalog.hpp>

#include <fmt/core.h>

#include <cctype>
#include <filesystem>

namespace lcdsim {
namespace {

namespace fs = std::filesystem;

void check(const WaveformOptions& options) {
    if (options.from < Time{} || options.to <= options.from) {
        throw Error{fmt::format("a waveform cannot run from {} to {}; give a start of 0 or later, "
                                "and an end after it",
                                to_string(options.from), to_string(options.to))};
    }
    if (options.around_findings && *options.around_findings <= Time{}) {
        throw Error{fmt::format("a waveform cannot keep {} around findings; give a time above 0",
                                to_string(*options.around_findings))};
    }
}

/// Blanks, dots and brackets mean something to those who read a VCD.
std::string scope_name(std::string name) {
    std::replace_if(
        name.begin(), name.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
    return name;
}

class Dumper final : public detail::SignalSource {
public:
    Dumper(const detail::DeviceLink& device, const std::string& path,
           const WaveformOptions& options)
        : SignalSource{device.chip, {options.pins && device.has_pins, true, options.pads}},
          catch_up_{device.catch_up}, path_{path}, layout_path_{options.layout
                                                                    ? Waveform::layout_path(path)
                                                                    : ""},
          scope_{scope_name(options.scope.empty() ? device.name : options.scope)},
          writer_{table(), [this](std::string_view text) { write(text); }},
          excerpts_{
              table(),
              {std::max(options.from, device.chip.now()), options.to, options.around_findings},
              writer_} {
        check(options);
        if (!layout_path_.empty()) {
            detail::check_outputs({path, layout_path_});
        }
        open(path);
        writer_.write_header(scope_);
        attach();
    }

    void open_at(TimeSpan stretch) { view_.choose(stretch); }

private:
    [[nodiscard]] Time scan_wanted_from(Time from, Time until) const override {
        return excerpts_.needed_from(from, until);
    }

    void change(Time time, detail::SignalId signal, detail::Value value) override {
        excerpts_.change(time, signal, value);
    }

    // This runs for every edge.
    void on_pins(Time time, Pins pins) override {
        follow_pins(time, pins, [this](auto list) { excerpts_.change_pins(now(), list); });
    }

    void on_access(const Access& access) override {
        SignalSource::on_access(access);
        if (excerpts_.in_window(access.time)) {
            view_.note_word(access.time);
        }
    }

    void on_finding(std::size_t index, const Finding& finding,
                    const Violation& violation) override {
        SignalSource::on_finding(index, finding, violation);
        if (finding.severity != Severity::waived && excerpts_.in_window(now())) {
            excerpts_.keep_around(now());
            view_.note_finding(index, finding, now(),
                               detail::measured_interval(finding, violation));
        }
    }

    void complete() override {
        Time end = now();
        if (chip() != nullptr) {
            catch_up_();
            end = std::max(now(), chip()->now());
            frame_hz_ = chip()->display_state().frame_hz;
        }
        excerpts_.end(end);
    }

    void on_committed() override {
        if (layout_path_.empty()) {
            return;
        }
        detail::Layout layout{fs::path{path_}.filename(), fs::path{layout_path_}.filename(),
                              scope_};
        for (detail::SignalId id = 0; id < table().signals.size(); ++id) {
            // Rules that were never broken and pins that were never driven would only take room.
            if (is_known(id)) {
                layout.signals.push_back(table().signals[id]);
            }
        }
        view_.apply(layout, writer_.first_time(), writer_.last_time(), pad_span());
        detail::write_file(layout_path_, detail::gtkwave_save_file(layout));
    }

    /// Two frames show both polarities.
    [[nodiscard]] std::optional<Time> pad_span() const {
        if (!interests().pads || frame_hz_ < 1) {
            return std::nullopt;
        }
        return std::chrono::duration_cast<Time>(std::chrono::duration<double>{2 / frame_hz_});
    }

    std::function<void()> catch_up_;
    std::string path_;
    std::string layout_path_;
    std::string scope_;
    detail::VcdWriter writer_;
    detail::Excerpts excerpts_;
    detail::FirstView view_;
    double frame_hz_ = 0;
};

} // namespace

Waveform::Waveform(Chip& chip, const std::string& path, const WaveformOptions& options)
    : Waveform{detail::DeviceLink{chip}, path, options} {}

Waveform::Waveform(const detail::DeviceLink& device, const std::string& path,
                   const WaveformOptions& options)
    : TapHandle{std::make_unique<Dumper>(device, path, options)} {}

void Waveform::open_at(Time from, Time to) {
    if (to < from) {
        throw Error{fmt::format(
            "a layout cannot open on the time from {} to {}; give the earlier time first",
            to_string(from), to_string(to))};
    }
    if (auto* const dumper = dynamic_cast<Dumper*>(tap())) {
        dumper->open_at({from, to});
    }
}

std::string Waveform::layout_path(const std::string& path) {
    if (detail::examine_output(path).is_direct) {
        return {};
    }
    fs::path stem{path};
    for (const std::string_view extension : {".gz", ".vcd"}) {
        if (detail::lower_case(stem.extension().string()) == extension) {
            stem.replace_extension();
        }
    }
    return stem.string() + ".gtkw";
}

} // namespace lcdsim
