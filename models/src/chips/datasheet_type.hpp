// A ChipType made from a Datasheet.
#pragma once

#include "catalog/built_in_type.hpp"
#include "chips/board.hpp"

namespace lcdsim::detail {

class DatasheetType : public BuiltInType {
public:
    [[nodiscard]] std::string_view name() const final { return sheet_.name; }
    [[nodiscard]] std::string_view summary() const final { return sheet_.summary; }
    [[nodiscard]] std::vector<Bus> buses() const final;
    [[nodiscard]] double min_vdd() const final { return sheet_.vdd.low; }
    [[nodiscard]] double max_vdd() const final { return sheet_.vdd.high; }
    [[nodiscard]] std::vector<double> table_vdds() const final { return sheet_.table_vdds; }
    [[nodiscard]] BusSpec bus_spec(Bus bus, double vdd) const final;
    [[nodiscard]] std::vector<CommandInfo> commands() const final {
        return sheet_.commands->rows();
    }
    [[nodiscard]] Glass glass(std::string_view module) const final;

    [[nodiscard]] const Datasheet& sheet() const { return sheet_; }

protected:
    explicit DatasheetType(Datasheet sheet) : sheet_{std::move(sheet)} {}
    ~DatasheetType() = default;

    [[nodiscard]] std::vector<SettingInfo> list_settings(const Options& straps) const;

    /// Applies the settings to `board`, and to whatever `straps` are bound to.
    void read_settings(const Settings& settings, Options straps, Board& board) const;

    [[nodiscard]] Chip assemble(Board board, std::unique_ptr<Controller> controller) const;

private:
    Datasheet sheet_;
};

} // namespace lcdsim::detail
