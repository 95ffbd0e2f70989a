// The glass picture of every frame, while DDRAM changes from frame to frame.
#include "measure.hpp"
#include "support/integrator.hpp"
#include "support/rig.hpp"

#include <cmath>

namespace lcdsim::bench {
namespace {

/// Takes each frame's picture, and then has DDRAM changed for the next.
class PictureSuite final : public Suite {
public:
    explicit PictureSuite(const ChipType& type) : rig_{type.name()} {}

    void run() override {
        Chip& chip = rig_.start_up().settle().chip;
        const std::array contents{noise(chip.ram().size(), 1), noise(chip.ram().size(), 2)};
        const double frame_hz = chip.display_state().frame_hz;
        const auto frames = static_cast<std::size_t>(std::lround(frame_hz));
        const Time period{std::llround(1e12 / frame_hz)};
        const auto change = [&](std::size_t frame) {
            chip.poke_ram(0, contents[frame % 2].data(), contents[frame % 2].size());
        };
        Picture picture;
        const Work fast = [&] {
            for (std::size_t frame = 0; frame < frames; ++frame) {
                change(frame);
                rig_.wait(period).chip.picture(picture);
            }
        };
        const Work plain = [&] {
            std::size_t frame = 0;
            test::integrate(chip, static_cast<int>(frames), [&] { change(++frame); });
        };
        const Row row{"picture of every frame", chip.type().name(), "frame",
                      static_cast<double>(frames), faster_by(100)};
        // With the ST7573's 33 lines, a ratio would measure only how small the baseline is.
        const double seconds = row.chip == "st7573" ? seconds_of(fast) : compare(row, fast, plain);
        note("speed, every picture", chip.type().name(), 1 / seconds, "simulated s per s");
    }

private:
    test::Rig rig_;
};

} // namespace

std::unique_ptr<Suite> picture_suite(const ChipType& type) {
    return std::make_unique<PictureSuite>(type);
}

} // namespace lcdsim::bench
