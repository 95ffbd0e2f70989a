// Joins a Datasheet to the chip's own struct of straps.
#pragma once

#include "chips/datasheet_type.hpp"

namespace lcdsim::detail {

template <typename Straps>
class StrappedType final : public DatasheetType {
public:
    using BindStraps = Options (*)(Straps&);

    /// May amend the board where a strap overrules it. Throws Error for straps out of range.
    using MakeController = std::unique_ptr<Controller> (*)(const Straps&, Config&);

    StrappedType(Datasheet sheet, BindStraps bind_straps, MakeController make_controller)
        : DatasheetType{std::move(sheet)}, bind_straps_{bind_straps}, make_controller_{
                                                                          make_controller} {}

    [[nodiscard]] std::vector<SettingInfo> settings() const override {
        Straps straps;
        return list_settings(bind_straps_(straps));
    }

    [[nodiscard]] Chip make_chip(const Config& config, const Settings& settings) const override {
        Straps straps;
        Board board{config};
        read_settings(settings, bind_straps_(straps), board);
        return make_strapped(std::move(board), straps);
    }

    [[nodiscard]] Chip make_strapped(Board board, const Straps& straps) const {
        std::unique_ptr<Controller> controller = make_controller_(straps, board.config);
        return assemble(std::move(board), std::move(controller));
    }

private:
    BindStraps bind_straps_;
    MakeController make_controller_;
};

} // namespace lcdsim::detail
