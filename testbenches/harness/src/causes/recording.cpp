#include "causes/recording.hpp"

#include "figures/numbers.hpp"
#include "figures/spec_figures.hpp"
#include "record/player.hpp"

namespace lcdsim::detail::causes {
namespace {

/// The user's waivers must not hide what a repair mends. And words that come too soon after a reset
/// break a time limit, which no repair must seem to mend.
Config for_trials(Config config) {
    Checks checks;
    checks.rules[Rule::reset_recovery].limit = Time{};
    checks.recorded = true;
    checks.resolution = config.checks.resolution;
    config.checks = checks;
    return config;
}

/// Turns the reset pin into calls, and has `read` add those of the bus. Calls that the traffic has
/// already are kept.
template <typename Read>
Traffic read_edges(const Traffic& given, Read read) {
    Traffic result{given.checkpoints, {}, given.calls, given.cut_words};
    bool in_reset = false;
    for (std::size_t n = 0; n < given.samples.size(); ++n) {
        const PinSample& sample = given.samples[n];
        read(sample.time, change_at(given.samples, n), result);
        if (in_reset != (sample.pins[Pin::rst] == Level::low)) {
            in_reset = !in_reset;
            result.calls.push_back({sample.time, CallKind::set_reset, {}, in_reset});
        }
    }
    std::inplace_merge(result.calls.begin(),
                       result.calls.begin() + static_cast<std::ptrdiff_t>(given.calls.size()),
                       result.calls.end(),
                       [](const WordCall& a, const WordCall& b) { return a.time < b.time; });
    return result;
}

class WordCollector final : public Observer {
public:
    Traffic words;

private:
    [[nodiscard]] Interests interests() const override { return only_accesses(); }

    void on_reset(Time time, bool asserted) override {
        add({time, CallKind::set_reset, {}, asserted});
    }

    void on_power(Time time, bool on) override { add({time, CallKind::set_power, {}, on}); }

    void on_access(const Access& access) override {
        add({access.time, access.is_read ? CallKind::read : CallKind::write, access.reg,
             access.value});
    }

    void on_finding(std::size_t /*index*/, const Finding& finding,
                    const Violation& violation) override {
        if (finding.rule == Rule::partial_word || finding.rule == Rule::bus_contention) {
            words.cut_words.push_back(violation.time);
        }
    }

    /// What follows from an I2C edge is told a little late.
    void add(WordCall call) {
        call.time = words.calls.empty() ? call.time : std::max(call.time, words.calls.back().time);
        words.calls.push_back(call);
    }
};

template <typename Input>
std::vector<Input> between(const std::vector<Input>& inputs, Time begin, Time end) {
    return {inputs.data() + first_from(inputs, begin), inputs.data() + first_from(inputs, end)};
}

/// The time of the input that comes `count` after `begin`.
template <typename Input>
Time time_after(const std::vector<Input>& inputs, Time begin, std::size_t count) {
    const std::size_t place = first_from(inputs, begin) + count;
    return place < inputs.size() ? inputs[place].time + tick : never;
}

} // namespace

Recording::Recording(const Chip& chip, Traffic traffic, Transfers transfers,
                     std::vector<PictureCheck> checks)
    : model_{std::make_shared<Chip>(ChipAccess::twin(chip, for_trials(chip.config())))},
      was_addressed_{chip.word_count() > 0}, given_{std::move(traffic)},
      transfers_{std::move(transfers)}, checks_{std::move(checks)} {}

Recording::Recording(const Recording& whole, Traffic traffic, Transfers transfers)
    : model_{whole.model_}, was_addressed_{whole.was_addressed_}, given_{std::move(traffic)},
      transfers_{std::move(transfers)} {}

const Traffic& Recording::at(Layer layer) const {
    if (layer == Layer::edges) {
        return given_;
    }
    if (layer == Layer::words || is_parallel(bus())) {
        return words_ ? *words_ : words_.emplace(read_words());
    }
    if (!frames_) {
        frames_ = bus() == Bus::i2c ? read_i2c() : read_spi(spi_word_bits(spec()));
    }
    return *frames_;
}

Traffic Recording::read_spi(int bits) const {
    traffic::SpiDecoder decoder{spi_lines, bits};
    return read_edges(given_, [&](Time time, traffic::LevelChange change, Traffic& result) {
        const traffic::SpiStep step = decoder.step(change);
        if (step.word) {
            result.calls.push_back(
                {time, CallKind::spi_write,
                 change.was_high(mask_of(Pin::a0)) ? Register::data : Register::command,
                 *step.word});
        }
        if (step.cut_bits > 0) {
            result.cut_words.push_back(time);
        }
        if (step.deselects) {
            result.calls.push_back({time, CallKind::spi_deselect});
        }
    });
}

Traffic Recording::read_i2c() const {
    using Kind = traffic::I2cStep::Kind;
    traffic::I2cDecoder decoder{i2c_lines};
    return read_edges(given_, [&](Time time, traffic::LevelChange change, Traffic& result) {
        const traffic::I2cStep step = decoder.step(change);
        if (step.cut_bits > 0) {
            result.cut_words.push_back(time);
        }
        if (step.kind != Kind::nothing) {
            result.calls.push_back({time,
                                    step.kind == Kind::byte    ? CallKind::i2c_write
                                    : step.kind == Kind::start ? CallKind::i2c_start
                                                               : CallKind::i2c_stop,
                                    {},
                                    step.byte});
        }
    });
}

Traffic Recording::read_words() const {
    WordCollector collector;
    collector.words = {given_.checkpoints, {}, {}, given_.cut_words};
    record::Player player{*model_, given_, record::Pace::exact};
    player.chip().attach(collector);
    player.play_to_end();
    std::sort(collector.words.cut_words.begin(), collector.words.cut_words.end());
    return std::move(collector.words);
}

Recording Recording::with(Traffic traffic) const {
    Recording other{*this, std::move(traffic), transfers_};
    other.checks_ = checks_;
    return other;
}

Recording Recording::part(std::size_t first, std::size_t size) const {
    const Time begin = first == 0 ? Time{} : transfers_[first].begin;
    const Time end = std::min(time_after(given_.samples, begin, size),
                              time_after(given_.calls, begin, size / 2));
    Traffic traffic{between(given_.checkpoints, begin, end), between(given_.samples, begin, end),
                    between(given_.calls, begin, end)};
    std::copy_if(given_.cut_words.begin(), given_.cut_words.end(),
                 std::back_inserter(traffic.cut_words),
                 [&](Time time) { return time >= begin && time < end; });
    if (first > 0) {
        const Time before = transfers_[first - 1].end + (begin - transfers_[first - 1].end) / 2;
        record::Player player{*model_, given_, record::Pace::hurried};
        player.play_until(before + tick);
        traffic.checkpoints.insert(traffic.checkpoints.begin(),
                                   {before, std::make_shared<std::vector<std::uint8_t>>(
                                                ChipAccess::checkpoint(player.chip()))});
        if (const std::size_t sample = first_from(given_.samples, begin); sample > 0) {
            traffic.samples.insert(traffic.samples.begin(),
                                   {before, given_.samples[sample - 1].pins});
        }
    }
    const std::size_t last = transfer_at(transfers_, end - tick) + 1;
    Recording part{
        *this, std::move(traffic), {transfers_.data() + first, transfers_.data() + last}};
    std::copy_if(
        checks_.begin(), checks_.end(), std::back_inserter(part.checks_),
        [&](const PictureCheck& check) { return check.time > begin && check.time <= end; });
    return part;
}

} // namespace lcdsim::detail::causes
