#include "chips/datasheet_type.hpp"

#include "chips/glass_modules.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {

/// With both address straps low.
constexpr std::uint8_t i2c_base_address = 0x3C;

/// Holds the pads of any module.
constexpr Geometry widest{1024, max_lines, true};

} // namespace

PadNames pad_names(const MpuPads& pads) {
    PadNames names;
    names[at(Pin::d0)] = "data bus";
    names[at(Pin::rst)] = pads.reset;
    names[at(Pin::cs)] = pads.select;
    names[at(Pin::a0)] = "A0";
    names[at(Pin::wr)] = "/WR";
    names[at(Pin::rd)] = "/RD";
    names[at(Pin::e)] = "E";
    names[at(Pin::rw)] = "R/W";
    names[at(Pin::scl)] = pads.serial_clock;
    names[at(Pin::sda)] = pads.serial_data;
    return names;
}

std::vector<Bus> DatasheetType::buses() const {
    std::vector<Bus> all;
    for (const BusTable& table : sheet_.buses) {
        all.insert(all.end(), table.buses.begin(), table.buses.end());
    }
    std::sort(all.begin(), all.end());
    return all;
}

BusSpec DatasheetType::bus_spec(Bus bus, double vdd) const {
    const auto table =
        std::find_if(sheet_.buses.begin(), sheet_.buses.end(), [&](const BusTable& candidate) {
            return std::count(candidate.buses.begin(), candidate.buses.end(), bus) != 0;
        });
    if (table == sheet_.buses.end()) {
        std::vector<std::string> names;
        for (const Bus known : buses()) {
            names.emplace_back(to_string(known));
        }
        throw Error{
            fmt::format("the {} has no {} bus; use {}", name(), to_string(bus), one_of(names))};
    }
    if (!(vdd >= min_vdd() && vdd <= max_vdd())) {
        throw Error{fmt::format("the {} cannot run at {} V; vdd must lie between {} and {} V",
                                name(), vdd, min_vdd(), max_vdd())};
    }
    std::size_t column = 0;
    while (column + 1 < sheet_.table_vdds.size() && vdd < sheet_.table_vdds[column]) {
        ++column;
    }

    BusSpec spec;
    spec.bus = bus;
    spec.table_vdd = sheet_.table_vdds[column];
    enter_limits(sheet_.reset_timing, column, spec);
    enter_limits(table->timing, column, spec);
    spec.reads_status = table->reads_status;
    spec.reads_data = is_parallel(bus);
    spec.i2c_address = bus == Bus::i2c ? i2c_base_address : 0;
    for (const CommandInfo& row : sheet_.commands->rows()) {
        if (row.kind == CommandInfo::Kind::length_prefix) {
            spec.spi3_framing = Spi3Framing::length_prefix;
            spec.length_prefix = row.first_code;
        }
    }
    return spec;
}

Glass DatasheetType::glass(std::string_view module) const {
    const GlassModule* const known = find_module(sheet_, module);
    return known == nullptr ? Glass{}
                            : Glass{parse_pads(known->segs, widest, Pad::Kind::seg),
                                    parse_pads(known->coms, widest, Pad::Kind::com)};
}

std::vector<SettingInfo> DatasheetType::list_settings(const Options& straps) const {
    Board board;
    std::vector<SettingInfo> infos;
    for (const Options& options : {straps, board_options(sheet_, board)}) {
        for (const Option& option : options) {
            infos.push_back(option.info);
        }
    }
    return infos;
}

void DatasheetType::read_settings(const Settings& settings, Options straps, Board& board) const {
    Options options = std::move(straps);
    for (Option& option : board_options(sheet_, board)) {
        options.push_back(std::move(option));
    }
    // A module comes first wherever it is named, so that any other setting can amend it.
    const GlassModule* module = nullptr;
    for (const Setting& setting : settings) {
        if (lower_case(trim(setting.name)) == "glass") {
            module = find_module(sheet_, setting.value);
        }
    }
    Settings all;
    if (module != nullptr) {
        all = module->straps;
        board.glass_segs = module->segs;
        board.glass_coms = module->coms;
    }
    all.insert(all.end(), settings.begin(), settings.end());
    for (const Setting& setting : all) {
        apply(setting, options, name());
    }
}

Chip DatasheetType::assemble(Board board, std::unique_ptr<Controller> controller) const {
    Config& config = board.config;
    const BusSpec spec = bus_spec(config.bus, config.vdd);
    fit_unstated_vdd2(config, sheet_);
    validate(config, sheet_);
    const Geometry geometry = controller->strapping().panel.geometry;
    if (board.glass_segs) {
        config.glass.segs = parse_pads(*board.glass_segs, geometry, Pad::Kind::seg);
    }
    if (board.glass_coms) {
        config.glass.coms = parse_pads(*board.glass_coms, geometry, Pad::Kind::com);
    }
    auto core = std::make_unique<Core>(*this, sheet_.protocol, spec, std::move(config),
                                       std::move(controller));
    core->controller().lose_ram();
    return Chip{std::move(core)};
}

} // namespace lcdsim::detail
