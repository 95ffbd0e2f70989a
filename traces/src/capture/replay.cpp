#include <lcdsim/capture.hpp>

#include "capture/chip_sink.hpp"
#include "capture/pins/wiring.hpp"
#include "capture/replay_notes.hpp"

#include <fmt/core.h>

#include <exception>
#include <utility>

namespace lcdsim {

namespace capture = detail::capture;
using capture::CaptureReader;

namespace {

/// A chip's resolution times the rows of a file that has no times.
CaptureTimes times_known_to(const Chip& chip) {
    const Time resolution = chip.config().checks.resolution;
    return resolution > Time{} ? CaptureTimes{resolution} : CaptureTimes{};
}

} // namespace

struct Capture::State {
    State(capture::CaptureFile source, const CaptureTimes& times)
        : file{std::move(source)}, reader{capture::read_capture(file, file.read(), times)},
          signals{reader->signals(),
                  capture::PinNames{reader->signals()},
                  {file, times, reader->signals()}} {}

    capture::CaptureFile file;
    std::unique_ptr<CaptureReader> reader;
    capture::CaptureSignals signals;
};

Capture::Capture(const std::string& path, const CaptureTimes& times)
    : Capture{std::make_unique<State>(capture::CaptureFile{path}, times)} {}

Capture Capture::from_memory(std::string name, std::string_view bytes, const CaptureTimes& times) {
    return Capture{std::make_unique<State>(capture::CaptureFile{std::move(name), bytes}, times)};
}

Capture::Capture(std::unique_ptr<State> state) : state_{std::move(state)} {}
Capture::Capture(Capture&& other) noexcept = default;
Capture& Capture::operator=(Capture&& other) noexcept = default;
Capture::~Capture() = default;

Time Capture::resolution() const { return state_->reader->clock().resolution; }

Bus Capture::likely_bus(const ChipType& type, const PinMap& pins) const {
    return capture::choose_bus(type, state_->signals, pins);
}

class Replay::State {
public:
    State(Chip& chip, std::unique_ptr<Capture::State> source, const PinMap& pins)
        : chip_{chip}, resolution_{chip.config().checks.resolution}, capture_{std::move(source)},
          reader_{*capture_->reader}, wiring_{connect(pins)}, sink_{chip, wiring_},
          feed_{sink_, wiring_.initial, reader_.clock().origin} {
        capture_->file.stop_keeping();
    }

    [[nodiscard]] const std::vector<Connection>& connections() const { return wiring_.connections; }

    Time run(const Monitor& monitor) {
        if (std::exchange(has_run_, true)) {
            throw Error{
                fmt::format("{}: was replayed already; make a new Replay", capture_->file.name())};
        }
        const auto ask = [this, monitor] {
            const detail::InputProgress progress = reader_.progress();
            if (sink_.is_closed() ||
                (monitor && !monitor({progress.consumed, progress.total, feed_.now()}))) {
                throw Stopped{};
            }
        };
        reader_.on_block(ask);
        if (monitor) {
            sink_.on_step = ask;
        }
        try {
            if (reader_.play(wiring_.wires, feed_) == CaptureReader::Ending::cut_off) {
                report_early_end("the capture is cut off");
            } else if (feed_.flush(); !feed_.started()) {
                feed_.report_loss("the capture holds no level of any pin");
            } else if (sink_.is_inside_word()) {
                feed_.report_loss("the capture ends inside a word, which the chip did not get");
            }
        } catch (const Stopped&) {
            report_early_end("the replay was stopped");
        }
        if (sink_.is_closed()) {
            return end();
        }
        const Time length = feed_.now() - sink_.start();
        if (length >= reader_.clock().miscounted_from) {
            reader_.fail("is too long to count an ILA's samples, so --resolution does not give its "
                         "unit; for a simulator's dump, leave that out or add --timescale 1ps");
        }
        doubt_ = reader_.clock().doubt(length, sink_.changes());
        if (doubt_) {
            chip_->add_finding(feed_.now(), Rule::time_unit, *doubt_);
        }
        feed_.finish();
        return feed_.now();
    }

    void stop() { sink_.close(); }

    [[nodiscard]] detail::ReplayNotes notes() const {
        detail::ReplayNotes run;
        capture::describe_wiring(wiring_, run);
        capture::describe_times(sink_.start(), end(), reader_.clock().origin, resolution_, run);
        if (doubt_) { // Its finding comes after all the errors that it may explain.
            run.notes.emplace_back("That length rests on a doubtful time unit; see --timescale.");
        }
        return run;
    }

private:
    /// Unwinds from between two blocks, which spares the readers' inner loops a test.
    struct Stopped : std::exception {};

    [[nodiscard]] capture::Wiring connect(const PinMap& pins) const {
        try {
            return capture::connect_pins(*chip_, capture_->signals, pins);
        } catch (const Error& error) {
            if (const std::optional<std::string>& damage = capture_->signals.previewer.damage()) {
                throw Error{*damage}; // It may be why the traffic showed too little.
            }
            reader_.fail(error.what());
            throw;
        }
    }

    [[nodiscard]] Time end() const { return sink_.is_closed() ? sink_.last() : feed_.now(); }

    void report_early_end(std::string_view cause) {
        feed_.report_loss(fmt::format("{} at {}; the results cover it up to {}", cause,
                                      reader_.place(), feed_.shown(feed_.now())));
    }

    detail::ChipRef chip_;
    Time resolution_;
    std::unique_ptr<Capture::State> capture_;
    CaptureReader& reader_;
    capture::Wiring wiring_;
    capture::ChipSink sink_;
    capture::PinFeed feed_;
    std::optional<std::string> doubt_; ///< About the time unit.
    bool has_run_ = false;
};

Replay::Replay(Chip& chip, Capture capture, const PinMap& pins)
    : state_{std::make_unique<State>(chip, std::move(capture.state_), pins)} {}

Replay::Replay(Chip& chip, const std::string& path, const PinMap& pins)
    : Replay{chip, Capture{path, times_known_to(chip)}, pins} {}

Replay Replay::from_memory(Chip& chip, std::string name, std::string_view bytes,
                           const PinMap& pins) {
    return {chip, Capture::from_memory(std::move(name), bytes, times_known_to(chip)), pins};
}

Replay::Replay(Replay&& other) noexcept = default;
Replay& Replay::operator=(Replay&& other) noexcept = default;
Replay::~Replay() = default;

const std::vector<Connection>& Replay::connections() const { return state_->connections(); }

Time Replay::run(const Monitor& monitor) { return state_->run(monitor); }

void Replay::stop() { state_->stop(); }

detail::ReplayNotes Replay::notes() const { return state_->notes(); }

} // namespace lcdsim
