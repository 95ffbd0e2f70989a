// What the words would have met, had no upset struck.
#pragma once

#include "base/archive.hpp"
#include "core/decoder.hpp"

namespace lcdsim::detail {

/// After an upset the master's words are judged on this copy of the decoder, and the chip's own
/// reports nothing. So the master is blamed for its own mistakes, and for none of the upset's.
struct Undisturbed {
    Undisturbed(Parameters parameters, const Controller& original, Decoder& its_decoder,
                Checker& checker)
        : controller{original.clone()}, decoder{parameters, *controller, checker} {
        copy_state(its_decoder, decoder, Time{});
    }

    void archive(Archive& archive) {
        controller->archive(archive);
        decoder.archive(archive);
    }

    std::unique_ptr<Controller> controller;
    Decoder decoder;
};

} // namespace lcdsim::detail
