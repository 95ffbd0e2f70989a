// Frames through lcdsim_write() of the shared library, and through Chip::write().
#include "figures/spec_figures.hpp"
#include "measure.hpp"
#include "support/rig.hpp"

#include <lcdsim/lcdsim.h>

namespace lcdsim::bench {
namespace {

class CSuite final : public Suite {
public:
    explicit CSuite(const ChipType& type) : name_{type.name()}, rig_{name_}, frame_{rig_.chip} {}

    void run() override {
        lcdsim_chip* const lcd = lcdsim_open(("-q --chip " + std::string{name_}).c_str());
        const auto through_c = [lcd](Register reg, std::uint16_t word) {
            lcdsim_write(lcd, reg == Register::data ? 1 : 0, word);
        };
        lcdsim_set_reset(lcd, 1);
        lcdsim_wait_ns(lcd, 1'000'000);
        lcdsim_set_reset(lcd, 0);
        lcdsim_wait_ns(lcd, 200'000'000);
        for (const test::Step& step : test::start_up(name_)) {
            for (const std::uint16_t word : step.words) {
                through_c(step.reg, word);
            }
            lcdsim_wait_ps(lcd, static_cast<std::uint64_t>(step.then_wait.count()));
        }

        Chip& chip = rig_.start_up().chip;
        const Time pitch = detail::write_time(chip.bus_spec());
        Time time = chip.now();
        const auto directly = [&](Register reg, std::uint16_t word) {
            chip.write(time += pitch, reg, word);
        };

        compare(
            {"lcdsim_write", name_, "byte", frames() * frame_.bytes, ns_more(15)},
            [&] { send(through_c); }, [&] { send(directly); });
        if (lcdsim_close(lcd) != 0 || !chip.findings().empty()) {
            throw Error{"the benchmark's traffic was not clean"};
        }
    }

private:
    /// Enough to outlast the reading of the clock.
    [[nodiscard]] int frames() const { return static_cast<int>(100'000 / frame_.bytes); }

    template <typename Write>
    void send(const Write& write) const {
        for (int n = 0; n < frames(); ++n) {
            for (const Frame::Strip& strip : frame_.strips) {
                for (const std::uint16_t word : strip.commands) {
                    write(Register::command, word);
                }
                for (const std::uint16_t word : strip.words) {
                    write(Register::data, word);
                }
            }
        }
    }

    std::string_view name_;
    test::Rig rig_;
    Frame frame_;
};

} // namespace

std::unique_ptr<Suite> c_suite(const ChipType& type) { return std::make_unique<CSuite>(type); }

} // namespace lcdsim::bench
