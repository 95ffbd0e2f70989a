#pragma once

#include "chips/nt7538_family/member.hpp"

namespace lcdsim::detail {

const FamilyMember& nt7538_member();

} // namespace lcdsim::detail
