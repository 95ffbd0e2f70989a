// The type of a family member whose only strap is the duty.
#pragma once

#include "chips/datasheet_type.hpp"
#include "chips/nt7538_family/controller.hpp"

namespace lcdsim::detail {

class RelativeType final : public DatasheetType {
public:
    /// `member` must outlive it. `duty_pads` says what selects the duty: "the DT2 and DT1 pads".
    RelativeType(Datasheet sheet, const FamilyMember& member, std::string_view duty_pads);

    [[nodiscard]] std::vector<SettingInfo> settings() const override;
    [[nodiscard]] Chip make_chip(const Config& config, const Settings& settings) const override;

private:
    [[nodiscard]] Options bind_straps(int& duty) const;

    const FamilyMember& member_;
    std::string_view duty_pads_;
};

} // namespace lcdsim::detail
