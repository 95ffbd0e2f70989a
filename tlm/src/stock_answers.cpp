#include "stock_answers.hpp"

#include <fmt/core.h>

namespace lcdsim::detail {

bool refuse_dmi(tlm::tlm_dmi& dmi) {
    dmi.init();
    dmi.allow_read_write(); // With a refusal, this names the kinds of access that are refused.
    return false;
}

tlm::tlm_sync_enum pass_over(const tlm::tlm_phase& phase, const sc_core::sc_object& target) {
    if (phase == tlm::END_REQ || phase == tlm::BEGIN_RESP) {
        const auto message =
            fmt::format("{}: ignored {}; an initiator may send only BEGIN_REQ and END_RESP",
                        target.name(), phase.get_name());
        SC_REPORT_WARNING("/lcdsim/tlm-phase", message.c_str());
    }
    return phase == tlm::END_RESP ? tlm::TLM_COMPLETED : tlm::TLM_ACCEPTED;
}

} // namespace lcdsim::detail
