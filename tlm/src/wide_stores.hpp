// Notices firmware that treats the registers as wider than the chip's bus.
#pragma once

#include "address_map.hpp"
#include "base/archive.hpp"

namespace lcdsim::detail {

/// One wide store may as well be several words packed on purpose, so it goes by all of them.
class WideStores {
public:
    /// Call it before the words of a payload that AddressMap::check() passed reach the chip. Adds
    /// Rule::wide_access once.
    void inspect(const tlm::tlm_generic_payload& payload, const AddressMap& map, Chip& chip,
                 Time time);

    void archive(Archive& archive) { archive.fields(decided_); }

private:
    bool decided_ = false;
};

} // namespace lcdsim::detail
