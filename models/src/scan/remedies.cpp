#include "scan/remedies.hpp"

#include "scan/supply.hpp"

namespace lcdsim::detail {

std::string V0Setting::phrase() const { return fmt::format("{} gives {:.2f} V", words, volts); }

Remedy either(Remedy a, const Remedy& b) {
    a.text += ", or " + b.text;
    a.commands.insert(a.commands.end(), b.commands.begin(), b.commands.end());
    return a;
}

Remedy raise_ceiling(const Remedies& remedies, const SupplySetup& supply) {
    if (!supply.booster) {
        return {"raise external-vout"};
    }
    return remedies.more_stages.text.empty() ? Remedy{"raise VDD2"} : remedies.more_stages;
}

Remedy change_bias(const Remedies& remedies, const SupplySetup& supply) {
    return supply.follower
               ? Remedy{"change the bias with " + remedies.bias.text, remedies.bias.commands}
               : Remedy{"change external-bias"};
}

} // namespace lcdsim::detail
