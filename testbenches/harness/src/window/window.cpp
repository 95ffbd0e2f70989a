// The observer that feeds a window, and holds the simulation to the pace.
#include "window/window.hpp"

#include "options/assignments.hpp"
#include "text/text.hpp"
#include "watch/tap.hpp"
#include "window/desktop.hpp"

#include <lcdsim/picture.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lcdsim::detail {
namespace {

double to_speed(const std::string& text) {
    constexpr double slowest = 0.001;
    constexpr double fastest = 1000;
    if (lower_case(text) == "max") {
        return unlimited_speed;
    }
    const double speed = to_number(text).value_or(0);
    if (!(speed >= slowest && speed <= fastest)) {
        throw Error{fmt::format("--speed: {} is not a factor from {} to {}; give 1 for real time, "
                                "or max",
                                cite(text), slowest, fastest)};
    }
    return speed;
}

class LiveWindow final : public GlassWindow, private Tap, public Pulse::Listener {
public:
    LiveWindow(const DeviceLink& device, const HarnessOptions& options) : Tap{device.chip} {
        const WindowOptions& wishes = options.window;
        const bool plays_file = !options.input.empty();
        const double speed = to_speed(wishes.speed.value_or(plays_file ? "1" : "max"));
        stays_ = wishes.stay.value_or(plays_file);

        link_->name = device.name;
        link_->time = device.chip.now();
        link_->scene.take_from(device.chip);
        link_->scale = to_scale(options.outputs).value_or(readable_scale(link_->scene.picture));
        link_->pulse = device.find_pulse != nullptr ? device.find_pulse() : nullptr;
        desktop_ = Desktop::get();
        desktop_->open(link_, speed, wishes.paused);
        if (link_->pulse != nullptr) {
            link_->pulse->listeners.push_back(this);
        }
        attach();
    }

    ~LiveWindow() override {
        if (ended_ && stays_) {
            desktop_->wait_until_closed(*link_);
        }
        if (link_->pulse != nullptr) {
            std::vector<Pulse::Listener*>& all = link_->pulse->listeners;
            all.erase(std::find(all.begin(), all.end(), this));
        }
        desktop_->release(*link_);
    }

    void end(bool passed) override {
        ended_ = true;
        scene_.passed = passed;
        show();
    }

private:
    [[nodiscard]] Interests interests() const override {
        Interests wanted;
        wanted.frames = true;
        // Words come slower when they are watched, so only a run that is held anyway pays for it.
        wanted.accesses = link_->pulse == nullptr && desktop_->throttles();
        return wanted;
    }

    void on_frame(Time time) override {
        // Without a pulse, nothing may come after the frame with which the picture comes to rest.
        const std::uint64_t words = chip()->word_count();
        const bool is_quiet = std::exchange(words_, words) == words;
        const bool may_be_last =
            link_->pulse == nullptr && (is_quiet || chip()->settled_at() <= chip()->now());
        if (may_be_last || desktop_->throttles() || link_->wants_scene) {
            update_at(time);
        }
    }

    // A chip that is not scanning has no frames, yet the reason why it is blank may change.
    void on_access(const Access& access) override {
        if (is_blank_ && access.executed && desktop_->throttles()) {
            update_at(access.time);
        }
    }

    void on_finding(std::size_t /*index*/, const Finding& finding,
                    const Violation& violation) override {
        if (finding.count == 1) {
            update_at(violation.time);
        }
    }

    void on_finish(Time time) override { update_at(time); }

    void on_pulse(Time now) override {
        if (chip() == nullptr || ended_ || !link_->is_open) {
            return;
        }
        // What is due is left to the module, which has outputs to drive.
        if (now < chip()->next_event()) {
            chip()->advance(now);
        }
        update_at(now);
    }

    [[nodiscard]] bool is_throttled() const override { return desktop_->throttles(); }

    void update_at(Time time) {
        if (link_->is_open && !ended_) {
            desktop_->throttle(*link_, time, std::max(time, chip()->now()));
            show();
        }
    }

    void show() {
        link_->wants_scene = false;
        scene_.take_from(*chip());
        is_blank_ = !scene_.blank_because.empty();
        desktop_->show(*link_, scene_);
    }

    std::shared_ptr<Desktop> desktop_;
    std::shared_ptr<WindowLink> link_ = std::make_shared<WindowLink>();
    Scene scene_;
    std::uint64_t words_ = 0; ///< At the last frame.
    bool is_blank_ = true;
    bool stays_ = false;
    bool ended_ = false;
};

} // namespace

std::unique_ptr<GlassWindow> open_window(const DeviceLink& device, const HarnessOptions& options) {
    return std::make_unique<LiveWindow>(device, options);
}

} // namespace lcdsim::detail
