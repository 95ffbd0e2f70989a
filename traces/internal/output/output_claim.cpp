#include "output/output_claim.hpp"

#include "output/output_path.hpp"

#include <lcdsim/types.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <list>
#include <mutex>

namespace lcdsim::detail {
namespace {

std::mutex claims_mutex;

/// Never destroyed, since a static object may hold a claim.
std::list<const OutputClaim*>& claims() {
    static auto* const all = new std::list<const OutputClaim*>;
    return *all;
}

} // namespace

OutputClaim::OutputClaim(const std::vector<std::string>& paths, std::string owner)
    : owner_{std::move(owner)} {
    const std::lock_guard lock{claims_mutex};
    for (const std::string& path : paths) {
        if (path.empty() || examine_output(path).is_direct) {
            continue;
        }
        const std::filesystem::path& file = files_.emplace_back(examine_output(path).target);
        for (const OutputClaim* other : claims()) {
            if (std::count(other->files_.begin(), other->files_.end(), file) > 0) {
                throw Error{fmt::format("{} is written by {} too, which is still open; give each "
                                        "display files of its own",
                                        path, other->owner_)};
            }
        }
    }
    claims().push_back(this);
}

OutputClaim::~OutputClaim() {
    const std::lock_guard lock{claims_mutex};
    claims().remove(this);
}

} // namespace lcdsim::detail
