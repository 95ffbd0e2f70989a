// `lcdsim chips`: what the catalog knows, as text.
#pragma once

#include <lcdsim/catalog.hpp>

#include <string>

namespace lcdsim::cli {

/// The buses, supplies, settings and limits of every chip.
std::string describe_chips();

/// The same for one chip, and its command table.
std::string describe_chip(const ChipType& type);

/// Every rule, with its severity and meaning.
std::string describe_rules();

} // namespace lcdsim::cli
