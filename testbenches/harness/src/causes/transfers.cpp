#include "causes/transfers.hpp"

#include "figures/numbers.hpp"
#include "figures/spec_figures.hpp"

namespace lcdsim::detail::causes {
namespace {

/// Adds the times at which pins begin a transfer.
void add_edge_boundaries(const std::vector<PinSample>& samples, const BusSpec& spec,
                         std::vector<Time>& boundaries) {
    traffic::SpiDecoder spi{spi_lines, spi_word_bits(spec)};
    traffic::I2cDecoder i2c{i2c_lines};
    const traffic::Line strobes = mask_of(Pin::scl, Pin::wr, Pin::rd, Pin::e);
    bool has_words = false;
    for (std::size_t n = 0; n < samples.size(); ++n) {
        const traffic::LevelChange change = change_at(samples, n);
        if (has_words && change.moved(mask_of(Pin::a0)) && spi.pending_bits() == 0) {
            boundaries.push_back(samples[n].time);
            has_words = false;
        }
        has_words |= change.moved(strobes);
        const bool ends = spec.bus == Bus::i2c
                              ? i2c.step(change).kind == traffic::I2cStep::Kind::stop
                              : spi.step(change).deselects;
        if (ends) {
            boundaries.push_back(samples[n].time + tick);
            has_words = false;
        }
    }
}

void add_call_boundaries(const std::vector<WordCall>& calls, std::vector<Time>& boundaries) {
    for (std::size_t n = 1; n < calls.size(); ++n) {
        const WordCall& before = calls[n - 1];
        if (before.kind == CallKind::spi_deselect || before.kind == CallKind::i2c_stop ||
            (before.kind == calls[n].kind && before.reg != calls[n].reg)) {
            boundaries.push_back(std::max(calls[n].time, before.time + tick));
        }
    }
}

} // namespace

Transfers transfers_of(const record::Excerpt& excerpt, const BusSpec& spec) {
    const Traffic& traffic = excerpt.traffic;
    std::vector<Time> boundaries = excerpt.bursts;
    add_edge_boundaries(traffic.samples, spec, boundaries);
    add_call_boundaries(traffic.calls, boundaries);
    for (const record::Gap& gap : excerpt.gaps) {
        boundaries.push_back(gap.to);
    }
    std::sort(boundaries.begin(), boundaries.end());

    Transfers transfers;
    auto boundary = boundaries.begin();
    const auto add = [&](Time time) {
        const bool paused = transfers.empty() || time - transfers.back().end >= least_pause;
        bool begins = paused;
        for (; boundary != boundaries.end() && *boundary <= time; ++boundary) {
            begins = true;
        }
        if (begins) {
            transfers.push_back({time, time, paused});
        }
        transfers.back().end = time;
    };
    auto call = traffic.calls.begin();
    for (const PinSample& sample : traffic.samples) {
        for (; call != traffic.calls.end() && call->time <= sample.time; ++call) {
            add(call->time);
        }
        add(sample.time);
    }
    for (; call != traffic.calls.end(); ++call) {
        add(call->time);
    }
    for (const record::Gap& gap : excerpt.gaps) {
        Transfer& next = transfers[transfer_at(transfers, gap.to)];
        next.follows_gap = true;
        next.is_cut = gap.cuts_transfer;
    }
    return transfers;
}

std::size_t transfer_at(const Transfers& transfers, Time time) {
    const auto has_begun = [time](const Transfer& transfer) { return transfer.begin <= time; };
    const auto next = std::partition_point(transfers.begin(), transfers.end(), has_begun);
    return next == transfers.begin() ? 0 : at(next - transfers.begin()) - 1;
}

} // namespace lcdsim::detail::causes
