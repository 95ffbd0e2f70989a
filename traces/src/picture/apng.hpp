// Animated PNG. libpng encodes each frame; this adds the chunks that make them one file.
#pragma once

#include <lcdsim/display.hpp>

#include <chrono>
#include <cstdint>
#include <string>

namespace lcdsim::detail {

class ApngWriter {
public:
    /// `still` is what viewers without animation show; every frame must be of its size.
    ApngWriter(const Picture& still, int scale);

    /// Stores only the rectangle that differs from the frame before.
    void add(const Picture& frame, std::chrono::duration<std::uint16_t, std::milli> shown_for);

    /// The file, which loops for ever.
    [[nodiscard]] std::string finish() const;

private:
    int scale_;
    std::string still_;
    std::string frame_chunks_;
    Picture previous_;
    std::uint32_t frames_ = 0;
    std::uint32_t sequence_ = 0;
};

} // namespace lcdsim::detail
