#include <lcdsim/capture.hpp>

#include "capture/capture_reader.hpp"

#include <fmt/core.h>

#include <exception>
#include <utility>

namespace lcdsim {

namespace capture = detail::capture;
using capture::CaptureReader;
using detail::TextInput;

class Replay::State {
public:
    State(Chip& chip, TextInput input, const PinMap& pins)
        : input_{std::move(input)}, reader_{capture::read_capture(input_,
                                                                  chip.config().checks.resolution)},
          wiring_{wire(chip, pins)}, feed_{chip, wiring_} {}

    [[nodiscard]] const std::vector<Connection>& connections() const { return wiring_.connections; }

    Time run(const Monitor& monitor) {
        if (std::exchange(has_run_, true)) {
            throw Error{fmt::format("{}: was replayed already; make a new Replay", input_.name())};
        }
        if (monitor) {
            input_.on_block([this, monitor] {
                const detail::InputProgress progress = input_.progress();
                if (!monitor({progress.consumed, progress.total, feed_.now()})) {
                    throw Stopped{};
                }
            });
        }
        try {
            if (reader_->play(wiring_.taps, feed_) == CaptureReader::Ending::cut_off ||
                input_.cut_off()) {
                report_early_end("the capture is cut off");
            } else if (feed_.flush(); !feed_.started()) {
                feed_.report_loss("the capture holds no level of any pin");
            }
        } catch (const Stopped&) {
            report_early_end("the replay was stopped");
        }
        feed_.finish();
        return feed_.now();
    }

private:
    /// Unwinds from between two blocks, which spares the readers' inner loops a test.
    struct Stopped : std::exception {};

    [[nodiscard]] capture::Wiring wire(const Chip& chip, const PinMap& pins) const {
        try {
            return capture::wire(chip, reader_->signals(), pins);
        } catch (const Error& error) {
            input_.fail(0, error.what());
        }
    }

    void report_early_end(std::string_view cause) {
        feed_.report_loss(fmt::format("{} at line {}; the results cover its first {}", cause,
                                      reader_->line(), to_string(feed_.now())));
    }

    TextInput input_;
    std::unique_ptr<CaptureReader> reader_;
    capture::Wiring wiring_;
    capture::PinFeed feed_;
    bool has_run_ = false;
};

Replay::Replay(Chip& chip, const std::string& path, const PinMap& pins)
    : Replay{std::make_unique<State>(chip, TextInput::open(path), pins)} {}

Replay Replay::from_memory(Chip& chip, std::string name, std::string_view bytes,
                           const PinMap& pins) {
    return Replay{
        std::make_unique<State>(chip, TextInput::from_memory(std::move(name), bytes), pins)};
}

Replay::Replay(std::unique_ptr<State> state) : state_{std::move(state)} {}
Replay::Replay(Replay&& other) noexcept = default;
Replay& Replay::operator=(Replay&& other) noexcept = default;
Replay::~Replay() = default;

const std::vector<Connection>& Replay::connections() const { return state_->connections(); }

Time Replay::run(const Monitor& monitor) { return state_->run(monitor); }

} // namespace lcdsim
