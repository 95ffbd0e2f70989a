// Reading PNG, PBM, PGM and PPM files.
#pragma once

#include <lcdsim/display.hpp>

#include <string>

namespace lcdsim::detail {

struct ImageFile {
    Picture picture;  ///< What is transparent is white.
    int gray_max = 0; ///< The maxval of a PGM; 0 for any other format.
};

/// Throws Error.
ImageFile decode_image(std::string_view bytes);

/// Throws Error as "file: cause".
ImageFile read_image(const std::string& path);

} // namespace lcdsim::detail
