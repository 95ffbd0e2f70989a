// What the target and the bridge answer alike to calls that move no word.
#pragma once

#include <tlm>

namespace lcdsim::detail {

/// The answer to get_direct_mem_ptr(): every word has side effects, so none anywhere.
bool refuse_dmi(tlm::tlm_dmi& dmi);

/// The answer to a phase that starts no transaction. Warns of one that only a target may send.
tlm::tlm_sync_enum pass_over(const tlm::tlm_phase& phase, const sc_core::sc_object& target);

} // namespace lcdsim::detail
