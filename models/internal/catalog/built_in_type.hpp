// The one member of a chip type that needs SystemC.
#pragma once

#include <lcdsim/catalog.hpp>

namespace lcdsim::detail {

/// The base of the library's own chip types.
class BuiltInType : public ChipType {
public:
    /// lcdsim::models defines this. lcdsim::core has a definition that throws, alone in its object
    /// file, which the linker takes only for a program without modules. Core cannot simply call a
    /// registered factory: passing on a unique_ptr needs the definition of PinModule.
    [[nodiscard]] std::unique_ptr<PinModule> make_module(const char* name, Chip chip) const final;

protected:
    BuiltInType() = default;
    ~BuiltInType() = default;
};

} // namespace lcdsim::detail
