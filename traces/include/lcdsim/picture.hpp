// What the glass shows, as the bytes of an image file or as text for a terminal.
#pragma once

#include <lcdsim/chip.hpp>

#include <memory>
#include <string>

namespace lcdsim {

/// The largest number of image pixels that may stand for the side of one dot.
inline constexpr int max_picture_scale = 16;

/// A scale at which the picture is comfortable to look at on a monitor.
int readable_scale(const Picture& picture);

/// A PNG file with `scale` by `scale` pixels for each of the picture's. Throws Error if the scale
/// is not between 1 and max_picture_scale.
std::string to_png(const Picture& picture, int scale = 1);

/// Writes that file, whole or not at all. Throws Error.
void save_png(const Picture& picture, const std::string& path, int scale = 1);

/// A binary PGM file of the gray codes.
std::string to_pgm(const Dots& dots);

/// Lines of UTF-8 block characters in 24-bit colour, shrunk if they would not fit in `columns`.
std::string to_terminal(const Picture& picture, int columns);

/// Collects the frames that a chip shows from now on. Its memory is bounded: a long run is sampled
/// more coarsely, evenly in time. The chip must stay where it is.
class Animation {
public:
    explicit Animation(Chip& chip);
    Animation(Animation&& other) noexcept;
    Animation& operator=(Animation&& other) noexcept;
    ~Animation();

    /// An animated PNG that ends with the present picture. Viewers that know only still PNGs show
    /// that last picture. Throws Error for a bad scale.
    [[nodiscard]] std::string to_apng(int scale = 1) const;

private:
    class State;

    std::unique_ptr<State> state_;
};

} // namespace lcdsim
