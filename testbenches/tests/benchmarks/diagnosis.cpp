// The search for causes at the end of a long run.
#include "causes/search.hpp"
#include "figures/numbers.hpp"
#include "inspection/settling.hpp"
#include "measure.hpp"
#include "support/pin_rig.hpp"

#include <sys/resource.h>

#include <fmt/core.h>

namespace lcdsim::bench {
namespace {

double peak_megabytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_maxrss) / 1024;
}

/// Redraws the display until the record has overflowed many times. The last third of the frames has
/// its bits reversed.
template <typename Send>
void draw_with_a_late_mistake(const Frame& frame, int bits, Send send) {
    constexpr double bytes_in_all = 1.2e6;
    const int frames = static_cast<int>(bytes_in_all / frame.bytes);
    for (int n = 0; n < frames; ++n) {
        const auto as_sent = [&](std::vector<std::uint16_t> words) {
            for (std::uint16_t& word : words) {
                word = 3 * n < 2 * frames
                           ? word
                           : static_cast<std::uint16_t>(detail::reversed_bits(word, bits));
            }
            return words;
        };
        for (const Frame::Strip& strip : frame.strips) {
            send(Register::command, as_sent(strip.commands));
            send(Register::data, as_sent(strip.words));
        }
    }
}

class DiagnosisSuite final : public Suite {
public:
    explicit DiagnosisSuite(const ChipType& type) : name_{type.name()} {}

    void run() override {
        const double megabytes = peak_megabytes();
        test::Rig rig{name_};
        diagnose("words", rig.start_up().chip,
                 [&](Register reg, const std::vector<std::uint16_t>& words) {
                     for (const std::uint16_t word : words) {
                         rig.chip.write(rig.chip.now() + std::chrono::microseconds{1}, reg, word);
                     }
                 });
        for (const Bus bus : {Bus::spi4, Bus::i8080}) {
            test::PinRig pins{name_, test::on(bus)};
            diagnose(to_string(bus), pins.start_up().chip,
                     [&](Register reg, const std::vector<std::uint16_t>& words) {
                         pins.send(reg, words);
                     });
        }
        note("diagnosis, memory", name_, peak_megabytes() - megabytes, "MB (target: 64)");
    }

private:
    template <typename Send>
    void diagnose(std::string_view input, Chip& chip, Send send) const {
        detail::CauseSearch search{chip};
        draw_with_a_late_mistake(Frame{chip}, word_bits(chip.config().bus), send);
        chip.advance(chip.now() + detail::last_edge_delay);
        chip.finish(detail::end_of_run(chip));
        detail::Diagnosis diagnosis;
        const double start = processor_seconds();
        search.diagnose({}, diagnosis);
        const double seconds = processor_seconds() - start;
        const bool is_named =
            !diagnosis.causes.empty() && diagnosis.causes.front().mistake == Mistake::bit_order;
        note(fmt::format("diagnosis, {}", input), name_, seconds,
             is_named ? "s (target: 1)" : "s (target: 1), not named");
    }

    std::string_view name_;
};

} // namespace

std::unique_ptr<Suite> diagnosis_suite(const ChipType& type) {
    return std::make_unique<DiagnosisSuite>(type);
}

} // namespace lcdsim::bench
