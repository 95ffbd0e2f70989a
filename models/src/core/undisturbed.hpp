// What the words would have met, had no upset struck.
#pragma once

#include "base/archive.hpp"
#include "core/decoder.hpp"

namespace lcdsim::detail {

/// After an upset the master's words are judged on this copy of the decoder, and the chip's own
/// reports nothing. So the master is blamed for its own mistakes, and for none of the upset's.
/// One that has read the chip since may be answering the upset, and is blamed only for a word that
/// both decoders object to.
struct Undisturbed {
    Undisturbed(Parameters parameters, const Controller& original, Decoder& its_decoder,
                Checker& checker)
        : controller{original.clone()}, decoder{parameters, *controller, checker} {
        copy_state(its_decoder, decoder, Time{});
    }

    void archive(Archive& archive) {
        controller->archive(archive);
        decoder.archive(archive);
        archive.fields(was_read);
    }

    std::unique_ptr<Controller> controller;
    Decoder decoder;
    bool was_read = false;
};

} // namespace lcdsim::detail
