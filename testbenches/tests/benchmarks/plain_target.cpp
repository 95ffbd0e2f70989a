#include "plain_target.hpp"

namespace lcdsim::bench {

void PlainTarget::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    memory_[next_++] = *payload.get_data_ptr();
    delay += cycle_;
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

} // namespace lcdsim::bench
