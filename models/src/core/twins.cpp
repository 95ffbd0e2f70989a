#include "inspection/twins.hpp"

#include "core/core.hpp"

namespace lcdsim::detail {
namespace {

/// Empty if the glass shows nothing at all.
std::optional<CodeVolts> contrast_of(const PanelView& view) {
    if (view.in_reset || !view.scan.showing() || !view.supply.powered()) {
        return std::nullopt;
    }
    return code_volts(view.setup.gray, view.facts.geometry.max_code, view.setup.layout.duty,
                      view.supply);
}

std::array<int, max_lines + 1> rows_by_com(const FrameLayout& layout) {
    std::array<int, max_lines + 1> rows{};
    rows.fill(FrameLayout::blank);
    for (const FrameLayout::Line& line : layout) {
        rows[at(line.com)] = line.row;
    }
    return rows;
}

} // namespace

bool will_look_alike(const Chip& a, const Chip& b) {
    const PanelView one = ChipAccess::core(a).panel().view();
    const PanelView other = ChipAccess::core(b).panel().view();
    const std::optional<CodeVolts> contrast = contrast_of(one);
    if (contrast != contrast_of(other)) {
        return false;
    }
    const Geometry& geometry = one.facts.geometry;
    const auto rows = rows_by_com(one.setup.layout);
    const auto other_rows = rows_by_com(other.setup.layout);
    std::vector<std::uint8_t> codes(at(geometry.segs));
    std::vector<std::uint8_t> other_codes(codes.size());
    for (int com = 0; contrast && com < geometry.rows(); ++com) {
        if (!one.glass.has_com(com)) {
            continue;
        }
        one.scan.render({com, rows[at(com)]}, codes.data());
        other.scan.render({com, other_rows[at(com)]}, other_codes.data());
        if (codes == other_codes) {
            continue;
        }
        for (int seg = 0; seg < geometry.segs; ++seg) {
            if (codes[at(seg)] != other_codes[at(seg)] && one.glass.has_seg(seg)) {
                return false;
            }
        }
    }
    return true;
}

void strike_twin(Chip& twin, Upset upset) {
    ChipAccess::play(twin, WordCall::striking(twin.now(), upset));
    ChipAccess::core(twin).words().forget_upsets();
}

} // namespace lcdsim::detail
