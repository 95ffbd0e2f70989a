#include "causes/traffic.hpp"

#include <lcdsim/catalog.hpp>

#include <algorithm>

namespace lcdsim::detail::causes {
namespace {

/// Shortens pauses, so that the scan's share of a trial does not grow with the simulated time. The
/// first long ones stay, since they are the waits of the start-up.
class Hurry {
public:
    Time operator()(Time time) {
        constexpr Time long_pause = std::chrono::milliseconds{1};
        constexpr Time longest_wait = std::chrono::seconds{1};
        constexpr Time above_any_limit = std::chrono::microseconds{20};
        const Time pause = std::max(time - given_, Time{});
        const bool kept = pause >= long_pause && long_pauses_left_-- > 0;
        given_ += pause;
        return hurried_ += std::min(pause, kept ? longest_wait : above_any_limit);
    }

private:
    Time given_{};
    Time hurried_{};
    int long_pauses_left_ = 32;
};

/// The user's waivers must not hide what a repair mends. And words that come too soon after a reset
/// break a time limit, which a repair must not seem to mend by doing away with the reset.
Config for_trials(Config config) {
    config.checks = {
        {{Rule::reset_recovery, {true, {}, Time{}}}}, false, true, config.checks.resolution};
    return config;
}

template <typename Input>
std::vector<Input> first_of(const std::vector<Input>& all, std::size_t count) {
    return {all.data(), all.data() + std::min(count, all.size())};
}

/// Ends samples and calls at the same time, when either has had `count`.
void cut_at(std::size_t count, Traffic& traffic) {
    auto& samples = traffic.samples;
    auto& calls = traffic.calls;
    const Time end = std::min(count < samples.size() ? samples[count].time : never,
                              count < calls.size() ? calls[count].time + Time{1} : never);
    const auto before_end = [end](const auto& input) { return input.time < end; };
    calls.erase(std::partition_point(calls.begin(), calls.end(), before_end), calls.end());
    calls.resize(std::min(calls.size(), count));
    samples.erase(std::partition_point(samples.begin(), samples.end(), before_end), samples.end());
}

} // namespace

Traffic Traffic::to(const Chip& model) {
    return {std::make_shared<Chip>(Tape::twin(model, for_trials(model.config())))};
}

Traffic Traffic::playing(const Tape& tape, std::size_t count) const {
    Traffic traffic{model, tape.samples.unpack(count + 1), first_of(tape.calls, count + 1)};
    Hurry hurry;
    auto sample = traffic.samples.begin();
    const auto hurry_samples_before = [&](Time end) {
        for (; sample != traffic.samples.end() && sample->time < end; ++sample) {
            sample->time = hurry(sample->time);
        }
    };
    for (WordCall& call : traffic.calls) {
        hurry_samples_before(call.time);
        call.time = hurry(call.time);
    }
    hurry_samples_before(never);
    cut_at(count, traffic);
    return traffic;
}

Traffic Traffic::start(std::size_t count) const {
    Traffic part = with(first_of(calls, count + 1));
    part.samples = first_of(samples, count + 1);
    cut_at(count, part);
    return part;
}

std::optional<Traffic> Traffic::on(Bus other) const {
    const std::vector<Bus> buses = model->type().buses();
    if (std::find(buses.begin(), buses.end(), other) == buses.end()) {
        return std::nullopt;
    }
    Config config = model->config();
    config.bus = other;
    Traffic moved = *this;
    moved.model = std::make_shared<Chip>(Tape::twin(*model, config));
    return moved;
}

std::vector<Transfer> transfers_of(const Calls& calls) {
    std::vector<Transfer> transfers;
    for (std::size_t n = 0; n < calls.size(); ++n) {
        if (calls[n].kind != CallKind::spi_write && calls[n].kind != CallKind::i2c_write) {
            continue;
        }
        if (transfers.empty() || transfers.back().last != n) {
            transfers.push_back({n, n});
        }
        ++transfers.back().last;
    }
    return transfers;
}

} // namespace lcdsim::detail::causes
