// The members that Listing, Recorder and Waveform have in common.
#pragma once

#include <memory>

namespace lcdsim::detail {

class Tap;

/// Owns an observer that writes while the chip runs. It can be moved, and closes the output when it
/// is destroyed or assigned to; a failure can then only be printed, on standard error.
class TapHandle {
public:
    /// Completes the output and puts its files in place. Throws Error if they could not be written.
    /// A second call does nothing.
    void close();

    /// Ends the output, and leaves no file but what was at the path before.
    void discard();

protected:
    explicit TapHandle(std::unique_ptr<Tap> tap);

    [[nodiscard]] Tap* tap() const { return tap_.get(); }

private:
    struct Closer {
        void operator()(Tap* tap) const noexcept;
    };

    std::unique_ptr<Tap, Closer> tap_;
};

} // namespace lcdsim::detail
