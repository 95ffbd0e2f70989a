// Written against release 1.0, and it must build and pass with every later one. Never adapt it.
// It names no module, so nothing but the catalog makes the linker take them.
#include <lcdsim/catalog.hpp>
#include <lcdsim/pin_module.hpp>

namespace {

using namespace lcdsim;

/// A type of the user's own: an NT7538 with the straps of one board.
class Board final : public ChipType {
public:
    [[nodiscard]] std::string_view name() const override { return "board"; }
    [[nodiscard]] std::string_view summary() const override { return part_.summary(); }
    [[nodiscard]] std::vector<Bus> buses() const override { return part_.buses(); }
    [[nodiscard]] double min_vdd() const override { return part_.min_vdd(); }
    [[nodiscard]] double max_vdd() const override { return part_.max_vdd(); }
    [[nodiscard]] std::vector<double> table_vdds() const override { return part_.table_vdds(); }
    [[nodiscard]] std::vector<CommandInfo> commands() const override { return part_.commands(); }
    [[nodiscard]] std::vector<SettingInfo> settings() const override { return {}; }

    [[nodiscard]] BusSpec bus_spec(Bus bus, double vdd) const override {
        return part_.bus_spec(bus, vdd);
    }
    [[nodiscard]] Glass glass(std::string_view module) const override {
        return part_.glass(module);
    }
    [[nodiscard]] Chip make_chip(const Config& config,
                                 const Settings& /*settings*/) const override {
        return part_.make_chip(config, {{"duty", "33"}});
    }
    [[nodiscard]] std::unique_ptr<PinModule> make_module(const char* /*name*/,
                                                         Chip chip) const override {
        return part_.make_module("front_panel", std::move(chip));
    }

private:
    const ChipType& part_ = chip_type("nt7538");
};

} // namespace

int sc_main(int /*argc*/, char* /*argv*/[]) {
    const Board board;
    const ChipType& type = board;
    const std::unique_ptr<PinModule> lcd = type.make_module("lcd", type.make_chip({}, {}));
    return std::string_view{lcd->name()} == "front_panel" ? 0 : 1;
}
