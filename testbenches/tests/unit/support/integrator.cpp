#include "support/integrator.hpp"

#include <cmath>

namespace lcdsim::test {
namespace {

class Integrator final : public Observer {
public:
    Integrator(Geometry geometry, int frames)
        : segs_{static_cast<std::size_t>(geometry.segs)}, volts_(geometry.pad_count()),
          squares_(segs_ * static_cast<std::size_t>(geometry.rows())),
          sums_(squares_.size()), frame_starts_left_{frames + 1} {}

    [[nodiscard]] Interests interests() const override {
        Interests wanted;
        wanted.lines = wanted.pads = true;
        return wanted;
    }

    void on_line(Time time, ScanPosition position) override {
        add_until(time);
        if (position.line == 0 && !done()) {
            adding_ = --frame_starts_left_ > 0;
        }
    }

    void on_pads(Time time, const PadLevels& levels) override {
        add_until(time);
        for (std::size_t pad = 0; pad < volts_.size(); ++pad) {
            volts_[pad] = levels.volts(pad);
        }
    }

    [[nodiscard]] int frame_starts_left() const { return frame_starts_left_; }
    [[nodiscard]] bool done() const { return frame_starts_left_ == 0; }

    [[nodiscard]] Integral result() const {
        Integral integral{squares_, sums_};
        for (std::size_t dot = 0; dot < squares_.size(); ++dot) {
            integral.rms[dot] = std::sqrt(squares_[dot] / total_);
            integral.mean[dot] = sums_[dot] / total_;
        }
        return integral;
    }

private:
    void add_until(Time time) {
        const auto length = static_cast<double>((time - last_).count());
        last_ = time;
        if (!adding_ || length == 0) {
            return;
        }
        total_ += length;
        for (std::size_t com = 0; segs_ + com < volts_.size(); ++com) {
            const double common = volts_[segs_ + com];
            for (std::size_t seg = 0; seg < segs_; ++seg) {
                const double across = common - volts_[seg];
                squares_[com * segs_ + seg] += across * across * length;
                sums_[com * segs_ + seg] += across * length;
            }
        }
    }

    std::size_t segs_;
    std::vector<double> volts_;
    std::vector<double> squares_;
    std::vector<double> sums_;
    int frame_starts_left_;
    bool adding_ = false;
    double total_ = 0;
    Time last_{};
};

} // namespace

Integral integrate(Chip& chip, int frames, const std::function<void()>& each_frame) {
    if (chip.display_state().frame_hz == 0) {
        throw Error{"the chip is not scanning"};
    }
    Integrator integrator{chip.geometry(), frames};
    chip.attach(integrator);
    while (!integrator.done()) {
        const int before = integrator.frame_starts_left();
        chip.advance(chip.now() + std::chrono::milliseconds{1});
        if (integrator.frame_starts_left() != before) {
            each_frame();
        }
    }
    chip.detach(integrator);
    return integrator.result();
}

} // namespace lcdsim::test
