// The driver was written for another chip.
#include "causes/repairs/altering.hpp"
#include "text/text.hpp"

#include <lcdsim/catalog.hpp>

namespace lcdsim::detail::causes {
namespace {

Repaired given_to(const ChipType& type, const Recording& recording) {
    Repaired repaired = copy_of(recording, Layer::words);
    repaired.traffic.checkpoints.clear();
    Config config;
    config.checks = recording.model().config().checks;
    repaired.model = std::make_shared<Chip>(type.make_chip(config, {}));
    return repaired;
}

std::size_t count_of(const Outcome& outcome, std::initializer_list<Nonsense> kinds) {
    return at(std::count_if(outcome.symptoms.begin(), outcome.symptoms.end(), [&](Symptom symptom) {
        return std::find(kinds.begin(), kinds.end(), symptom.kind) != kinds.end();
    }));
}

/// A driver that draws its picture on this chip works on it, whatever codes the chip ignores.
bool works_only_on_the_other(const Outcome& own, const Outcome& other) {
    const auto losses = [](const Outcome& outcome) {
        return outcome.faults() - count_of(outcome, {Nonsense::ignored_code});
    };
    return other.shows() && other.faults() < own.faults() &&
           (!own.shows() || (losses(own) > 1 && other.faults() == 0));
}

} // namespace

Variants other_chip(const Recording& recording) {
    const ChipType& own = recording.model().type();
    Variants variants;
    for (const ChipType* const other : chip_types()) {
        if (other != &own) {
            variants.push_back(
                {{Mistake::other_chip,
                  fmt::format("the commands are those of the {}, not of the {}",
                              upper_case(other->name()), upper_case(own.name())),
                  fmt::format(
                      "use a driver for the {}, or --chip {} if that is the chip on the module",
                      upper_case(own.name()), other->name())},
                 [other](const Recording& given) { return given_to(*other, given); },
                 Reach::other_board,
                 1,
                 works_only_on_the_other});
        }
    }
    return variants;
}

std::optional<std::string> closer_relatives(const Recording& start) {
    const Baseline baseline{start};
    const Outcome& own = baseline.at(Layer::words);
    if (count_of(own, {Nonsense::ignored_code}) == 0) {
        return std::nullopt;
    }
    const Geometry pads = start.model().geometry();
    std::string options;
    for (const ChipType* const type : chip_types()) {
        const Repaired repaired = given_to(*type, start);
        if (const Geometry other = repaired.model->geometry(); type == &start.model().type() ||
                                                               other.segs != pads.segs ||
                                                               other.max_code != pads.max_code) {
            continue;
        }
        const Outcome outcome = try_out(start, repaired.traffic, *repaired.model);
        if (count_of(outcome, {Nonsense::ignored_code, Nonsense::missing_parameter}) == 0 &&
            outcome.blank_reasons <= own.blank_reasons &&
            outcome.addressed_pixels >= own.addressed_pixels) {
            options += fmt::format("{}--chip {}", options.empty() ? "" : " or ", type->name());
        }
    }
    if (options.empty()) {
        return std::nullopt;
    }
    return fmt::format("The codes that the {} ignores are commands of a near relative; {} was "
                       "probably meant.",
                       upper_case(start.model().type().name()), options);
}

} // namespace lcdsim::detail::causes
