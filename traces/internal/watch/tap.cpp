#include "watch/tap.hpp"

#include <lcdsim/tap_handle.hpp>

#include <cstdio>
#include <utility>

namespace lcdsim::detail {

void Tap::open(const std::string& path) { file_.emplace(path, compression_for(path)); }

void Tap::write(std::string_view text) {
    if (!file_) {
        return;
    }
    try {
        file_->write(text);
    } catch (const Error&) {
        failure_ = std::current_exception();
        file_.reset();
    }
}

void Tap::close() {
    if (std::exchange(closed_, true)) {
        return;
    }
    complete();
    detach();
    if (failure_) {
        std::rethrow_exception(failure_);
    }
    if (file_) {
        file_->commit();
        on_committed();
    }
}

void Tap::discard() {
    closed_ = true;
    detach();
    file_.reset();
}

void Tap::detach() {
    if (Chip* const watched = chip()) {
        watched->detach(*this);
        chip_.reset();
    }
}

TapHandle::TapHandle(std::unique_ptr<Tap> tap) : tap_{tap.release()} {}

void TapHandle::close() {
    if (tap_) {
        tap_->close();
    }
}

void TapHandle::discard() {
    if (tap_) {
        tap_->discard();
    }
}

void TapHandle::Closer::operator()(Tap* tap) const noexcept {
    try {
        tap->close();
    } catch (const std::exception& error) {
        std::fprintf(stderr, "lcdsim: %s\n", error.what());
    }
    delete tap;
}

} // namespace lcdsim::detail
