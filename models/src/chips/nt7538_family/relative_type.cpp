#include "chips/nt7538_family/relative_type.hpp"

namespace lcdsim::detail {

RelativeType::RelativeType(Datasheet sheet, const FamilyMember& member, std::string_view duty_pads)
    : DatasheetType{std::move(sheet)}, member_{member}, duty_pads_{duty_pads} {}

Options RelativeType::bind_straps(int& duty) const {
    std::vector<std::pair<std::string, int>> choices;
    for (const FamilyMember::Duty& known : member_.duties) {
        choices.emplace(choices.begin(), std::to_string(known.lines), known.lines);
    }
    return {choice("duty", duty, std::move(choices), duty_pads_)};
}

std::vector<SettingInfo> RelativeType::settings() const {
    int duty = 0;
    return list_settings(bind_straps(duty));
}

Chip RelativeType::make_chip(const Config& config, const Settings& settings) const {
    int duty = member_.duties.back().lines;
    Board board{config};
    read_settings(settings, bind_straps(duty), board);
    return assemble(std::move(board), std::make_unique<FamilyController>(member_, duty));
}

} // namespace lcdsim::detail
