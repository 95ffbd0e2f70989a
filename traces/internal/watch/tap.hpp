// What every observer that writes a file while the chip runs has in common.
#pragma once

#include "inspection/chip_access.hpp"
#include "output/output_file.hpp"

#include <lcdsim/chip.hpp>

#include <exception>
#include <optional>

namespace lcdsim::detail {

/// An observer that is closed once, and that may outlive its chip. A failure to write is kept for
/// close(), because the chip's members must not throw.
class Tap : public Observer {
public:
    ~Tap() override { detach(); }

    /// Completes the output and puts it in place. Throws Error. Does nothing the second time.
    void close();

    void discard();

    void write(std::string_view text);

protected:
    explicit Tap(Chip& chip) : chip_{chip} {}

    /// Gzipped if the name says so. Throws Error.
    void open(const std::string& path);

    /// Call it last in the constructor, since the chip calls back at once.
    void attach() { chip()->attach(*this); }

    /// Null once the chip is gone.
    [[nodiscard]] Chip* chip() const { return chip_ ? chip_->get() : nullptr; }

    /// Writes what was held back, while the tap is still attached.
    virtual void complete() {}

    /// Called once the file is in place.
    virtual void on_committed() {}

    void on_chip_destroyed() override { chip_.reset(); }

private:
    void detach();

    std::optional<ChipRef> chip_;
    std::optional<OutputFile> file_;
    std::exception_ptr failure_;
    bool closed_ = false;
};

/// A tap that is told of every word.
class WordTap : public Tap {
protected:
    using Tap::Tap;

    [[nodiscard]] Interests interests() const override {
        Interests wanted;
        wanted.accesses = true;
        return wanted;
    }
};

} // namespace lcdsim::detail
