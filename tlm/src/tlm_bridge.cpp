#include <lcdsim/tlm_bridge.hpp>

#include "address_map.hpp"
#include "displays.hpp"
#include "stock_answers.hpp"
#include "wide_stores.hpp"
#include "word_time.hpp"

#include <array>
#include <deque>
#include <exception>
#include <utility>

namespace lcdsim {

/// A signal may have only one writing process, so callers queue their work for the bridge's own.
class TlmBridgeBase::Shell {
public:
    Shell(TlmBridgeBase& bridge, Device& display, const TlmOptions& options)
        : bridge_(bridge), displays_(bridge.master, display), map_(options, display.chip()) {}

    /// A Harness may have given the chip another supply or address since the bridge was made.
    void follow_chip() {
        BusSpec spec = displays_.first().chip().bus_spec();
        if (displays_.has_other_address()) {
            spec.i2c_address = bridge_.master.spec().i2c_address;
        }
        bridge_.master.set_spec(spec);
    }

    void reset(std::optional<Time> width, std::optional<Time> recovery) {
        std::exception_ptr failure;
        wait_for({Job::Kind::reset, nullptr, {}, width, recovery, &failure});
        if (failure) {
            std::rethrow_exception(failure);
        }
    }

    void transport(tlm::tlm_generic_payload& payload) { wait_for({Job::Kind::blocking, &payload}); }

    void begin_request(tlm::tlm_generic_payload& payload, const sc_core::sc_time& delay) {
        if (payload.has_mm()) {
            payload.acquire();
        }
        sc_core::sc_time due = sc_core::sc_time_stamp();
        detail::lengthen(due, delay);
        post({Job::Kind::non_blocking, &payload, due});
    }

    void end_response(const sc_core::sc_time& delay) { response_ended_.notify(delay); }

    unsigned debug(const tlm::tlm_generic_payload& payload) {
        Device* const display = displays_.selected();
        return display != nullptr ? map_.debug(payload, display->chip(), in_reset_) : 0;
    }

    void serve_next() {
        while (jobs_.empty()) {
            sc_core::wait(posted_);
        }
        const Job job = jobs_.front();
        if (job.due > sc_core::sc_time_stamp()) {
            sc_core::wait(job.due - sc_core::sc_time_stamp());
        }
        if (job.kind == Job::Kind::reset) {
            pulse_reset(job);
        } else {
            job.payload->set_response_status(transfer(*job.payload));
        }
        if (job.kind == Job::Kind::non_blocking) {
            respond(*job.payload);
        }
        jobs_.pop_front();
        ++jobs_done_;
        done_.notify();
    }

private:
    struct Job {
        enum class Kind : std::uint8_t { reset, blocking, non_blocking };

        Kind kind = Kind::reset;
        tlm::tlm_generic_payload* payload = nullptr;
        sc_core::sc_time due;
        std::optional<Time> width;
        std::optional<Time> recovery;
        std::exception_ptr* failure = nullptr;
    };

    void post(const Job& job) {
        jobs_.push_back(job);
        posted_.notify(sc_core::SC_ZERO_TIME);
    }

    void wait_for(const Job& job) {
        post(job);
        for (const std::uint64_t turn = jobs_done_ + jobs_.size(); jobs_done_ < turn;) {
            sc_core::wait(done_);
        }
    }

    void pulse_reset(const Job& job) {
        try {
            bridge_.master.reset(job.width, job.recovery);
            in_reset_ = false;
        } catch (const Error&) {
            *job.failure = std::current_exception();
        }
    }

    tlm::tlm_response_status transfer(const tlm::tlm_generic_payload& payload) {
        if (const auto status = map_.check(payload); status != tlm::TLM_OK_RESPONSE) {
            return status;
        }
        if (const auto asserted = map_.access_reset(payload, in_reset_)) {
            in_reset_ = *asserted;
            bridge_.master.set_reset(in_reset_);
            return tlm::TLM_OK_RESPONSE;
        }
        if (Device* const display = map_.is_split_store(payload) ? displays_.selected() : nullptr) {
            Chip& chip = display->chip();
            wide_stores_.inspect(payload, map_, chip, chip.now());
        }
        bool answered = true;
        bridge_.master.begin_transfer();
        map_.for_each_run(payload, [&](const detail::Run& run) {
            answered = answered && (payload.is_read() ? read(run) : write(run));
        });
        bridge_.master.end_transfer();
        return answered ? tlm::TLM_OK_RESPONSE : tlm::TLM_GENERIC_ERROR_RESPONSE;
    }

    bool read(const detail::Run& run) {
        for (std::size_t index = 0; index < run.count; ++index) {
            const auto word = bridge_.master.read(run.reg);
            if (!word) {
                return false;
            }
            run.set(index, *word);
        }
        return true;
    }

    bool write(const detail::Run& run) {
        for (std::size_t first = 0; first < run.count; first += words_.size()) {
            const std::size_t count = std::min(words_.size(), run.count - first);
            for (std::size_t index = 0; index < count; ++index) {
                words_[index] = run.get(first + index);
            }
            if (!bridge_.master.write(run.reg, words_.data(), count)) {
                return false;
            }
        }
        return true;
    }

    /// BEGIN_RESP ends the request too. The next response must wait until this one has ended.
    void respond(tlm::tlm_generic_payload& payload) {
        const bool acquired = payload.has_mm();
        tlm::tlm_phase phase = tlm::BEGIN_RESP;
        sc_core::sc_time delay;
        if (bridge_.initiator().nb_transport_bw(payload, phase, delay) != tlm::TLM_ACCEPTED) {
            end_response(delay);
        }
        sc_core::wait(response_ended_);
        if (acquired) {
            payload.release();
        }
    }

    TlmBridgeBase& bridge_;
    detail::Displays displays_;
    detail::AddressMap map_;
    detail::WideStores wide_stores_;
    bool in_reset_ = false;
    std::deque<Job> jobs_;
    std::uint64_t jobs_done_ = 0;
    std::array<std::uint16_t, 256> words_{}; ///< As many as one length prefix can announce.
    sc_core::sc_event posted_;
    sc_core::sc_event done_;
    sc_core::sc_event response_ended_;
};

TlmBridgeBase::TlmBridgeBase(const sc_core::sc_module_name& name, Device& display,
                             const TlmOptions& options)
    : sc_module(name), master("master", display.chip().bus_spec()),
      shell_(std::make_unique<Shell>(*this, display, options)) {
#if SC_VERSION_MAJOR < 3
    SC_HAS_PROCESS(TlmBridgeBase);
#endif
    SC_THREAD(serve);
}

TlmBridgeBase::~TlmBridgeBase() = default;

void TlmBridgeBase::reset(std::optional<Time> width, std::optional<Time> recovery) {
    shell_->reset(width, recovery);
}

void TlmBridgeBase::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    sc_core::wait(keep_delay_ ? delay : std::exchange(delay, sc_core::SC_ZERO_TIME));
    shell_->transport(payload);
}

tlm::tlm_sync_enum TlmBridgeBase::nb_transport_fw(tlm::tlm_generic_payload& payload,
                                                  tlm::tlm_phase& phase, sc_core::sc_time& delay) {
    if (phase == tlm::BEGIN_REQ) {
        shell_->begin_request(payload, delay);
        return tlm::TLM_ACCEPTED;
    }
    if (phase == tlm::END_RESP) {
        shell_->end_response(delay);
    }
    return detail::pass_over(phase, *this);
}

unsigned TlmBridgeBase::transport_dbg(tlm::tlm_generic_payload& payload) {
    return shell_->debug(payload);
}

bool TlmBridgeBase::get_direct_mem_ptr(tlm::tlm_generic_payload& /*payload*/, tlm::tlm_dmi& dmi) {
    return detail::refuse_dmi(dmi);
}

void TlmBridgeBase::start_of_simulation() { shell_->follow_chip(); }

void TlmBridgeBase::serve() {
    while (true) {
        shell_->serve_next();
    }
}

} // namespace lcdsim
