// The ST7586S's resets, flows and display side. The way into DDRAM is in ddram.cpp.
#include "chips/st7586s/controller.hpp"

#include "scan/supply.hpp"

#include <algorithm>

namespace lcdsim::detail {
namespace {

constexpr PowerFacts st7586s_power_facts = [] {
    PowerFacts facts;
    facts.on = {800, 1000};
    facts.asleep = {20, 25};
    facts.booster_efficiency = 0.70;
    facts.discharge_in_sleep = std::chrono::milliseconds{120};
    facts.discharge_in_reset = std::chrono::milliseconds{200};
    return facts;
}();

} // namespace

Strapping St7586sController::strapping() const {
    Strapping result;
    result.panel.geometry = {columns * pixels_per_column, lines, false, 3};
    result.panel.levels = PanelFacts::Levels::symmetric;
    result.extra_pins = mask_of(Pin::extb);
    result.extra_pins_idle_high = extb_ ? mask_of(Pin::extb) : 0;
    return result;
}

void St7586sController::reset() {
    kept = {};
    reset_registers();
}

void St7586sController::reset_registers() {
    r = {};
    otp.reset();
    if (kept.auto_read) {
        load_otp();
    }
}

void St7586sController::load_otp() {
    if (const auto& contents = otp.contents()) {
        r.vop_offset = sign_extend(contents->vop_offset, 7);
        r.vop_steps = 0;
        r.n_line = contents->n_line;
    }
}

std::vector<std::uint8_t> St7586sController::nonvolatile() const {
    if (const auto& contents = otp.contents()) {
        return {contents->vop_offset, contents->n_line};
    }
    return {};
}

Address St7586sController::address() const {
    return {r.window.column.position, r.window.row.position};
}

void St7586sController::open_stream() {
    in_sequence(r.interface_enabled, "DDRAM was accessed before 3Ah enabled its interface",
                "send 3Ah 02h before the first 2Ch or 2Eh, and again after each reset");
    r.window.rewind();
    r.opened = true;
    expect_analog_control();
}

// Some drivers turn the display on at the start of their set-up, so only a picture calls for D0h.
void St7586sController::expect_analog_control() const {
    in_sequence(r.analog_enabled || !(r.display_on && r.opened),
                "a picture is shown without D0h 1Dh (analog control), which the start-up flow "
                "sends first; the model runs without it",
                "send D0h 1Dh after 11h and before 29h");
}

std::string_view St7586sController::remark_on_unknown(int code) const {
    return code == 0xB7 ? " of this datasheet; on sibling chips it sets the scan direction, so the "
                          "real picture may differ"
                        : "";
}

void St7586sController::on_command(std::uint8_t code) {
    end_stream("a command came");
    const bool ends_picture = code == 0x01 || code == 0x10 || code == 0x28;
    if (ends_picture) {
        check_monochrome_picture();
    }
    const bool belongs_to_otp_flow = code == 0x00 || (code >= 0xE1 && code <= 0xE3);
    if (!belongs_to_otp_flow) {
        otp.expect_closed(*this, "another command came");
    }
}

void St7586sController::on_end(Ending ending) {
    otp.expect_closed(*this, describe(ending));
    check_monochrome_picture();
    // A recording may stop anywhere.
    if (ending == Ending::input && !config().checks.recorded) {
        end_stream("the input ended");
    }
}

FrameLayout St7586sController::layout() const {
    const int first = r.partial ? r.partial_first : 0;
    const int duty = r.partial ? wrap(r.partial_last - first, lines) + 1 : r.duty;
    const int top = r.scroll_top;
    const int height = r.scroll_height;
    const int scrolled_by = height > 0 ? wrap(r.start_line - top, height) : 0;
    FrameLayout result;
    result.assign(duty, [&](int n) {
        const int line = wrap_once(first + n, lines);
        const bool scrolls = line >= top && line < top + height;
        return FrameLayout::Line{wrap_once(r.first_com + line, lines),
                                 scrolls ? top + wrap_once(line - top + scrolled_by, height)
                                         : line};
    });
    return result;
}

double St7586sController::v0(int vop) const {
    return 3.6 + 0.04 * (vop + r.vop_offset + r.vop_steps) +
           r.thermal.compensation(config().temperature);
}

void St7586sController::configure(ScanSetup& setup) {
    setup.layout = layout();
    r.thermal.follow(config().temperature);
    setup.frame_hz = r.thermal.frame_hz(r.monochrome) / (1 << r.clock_shift);
    setup.asleep = r.asleep;
    setup.display_on = r.display_on;
    setup.off = ScanSetup::Off::ground;
    setup.content = r.fill == Fill::all_off
                        ? ScanSetup::Content::all_off
                        : ScanSetup::content_of(r.fill == Fill::all_on, r.inverse);
    setup.gray = {3, 1, {{{0, 1, 2, 3}}}};
    const int n_line = r.n_line & 0x1F;
    setup.inversion = {n_line == 0 ? 0 : n_line + 1, !bit(r.n_line, 7)};

    SupplySetup& supply = setup.supply;
    supply.v0 = v0(r.vop);
    supply.bias = r.bias;
    supply.boost = symmetric_boost(r.booster_stages, r.bias);
    rate(setup);
}

void St7586sController::rate(ScanSetup& setup) const {
    using Quantity = Rating::Quantity;
    setup.power = &st7586s_power_facts;
    setup.ratings = {
        {Quantity::temperature, "the temperature", -30, 80},
        {Quantity::frame_rate, "the frame rate", 18.75, 170},
        {Quantity::vdd2, "VDD2", 2.7, 3.4},
        {Quantity::v0, "V0", 7.44, 18},
        // VM, which is half of VG, must stay 0.7 V below VDD2.
        {Quantity::vg, "VG", 1.8, std::min(5.0, 2 * (config().supply.vdd2 - 0.7))},
    };
    const int last = r.scroll_top + r.scroll_height - 1;
    if (r.scroll_height > 0 && (r.start_line < r.scroll_top || r.start_line > last)) {
        setup.faults.push_back(
            {Rule::out_of_range, "start line", patience::while_shown(r.display_on),
             fmt::format("start line {} lies outside the scroll area; it wraps into it",
                         r.start_line),
             fmt::format("with this 33h, give 37h a line from {} to {}", r.scroll_top, last)});
    }
}

RegisterValues St7586sController::own_registers() const {
    RegisterValues values{{"display_on", r.display_on},
                          {"inverse", r.inverse},
                          {"all_on", r.fill == Fill::all_on},
                          {"all_off", r.fill == Fill::all_off},
                          {"asleep", r.asleep},
                          {"monochrome", r.monochrome},
                          {"interface_enabled", r.interface_enabled},
                          {"nibbles", r.nibbles},
                          {"flips_rows", kept.flips_rows},
                          {"flips_columns", kept.flips_columns},
                          {"swaps_pixels", kept.swaps_pixels},
                          {"auto_read", kept.auto_read},
                          {"first_column", r.window.column.first},
                          {"last_column", r.window.column.last},
                          {"first_row", r.window.row.first},
                          {"last_row", r.window.row.last},
                          {"partial", r.partial},
                          {"partial_first", r.partial_first},
                          {"partial_last", r.partial_last},
                          {"scroll_top", r.scroll_top},
                          {"scroll_height", r.scroll_height},
                          {"start_line", r.start_line},
                          {"duty", r.duty},
                          {"first_com", r.first_com},
                          {"n_line", r.n_line},
                          {"clock_shift", r.clock_shift},
                          {"analog_enabled", r.analog_enabled},
                          {"vop", r.vop},
                          {"vop_offset", r.vop_offset},
                          {"vop_steps", r.vop_steps},
                          {"bias", r.bias},
                          {"booster_stages", r.booster_stages}};
    add_table(values, "gray_rate", r.thermal.gray_rates);
    add_table(values, "monochrome_rate", r.thermal.monochrome_rates);
    add_table(values, "switching_point", r.thermal.switching_points);
    add_table(values, "gradient", r.thermal.gradients);
    return values;
}

void St7586sController::archive_registers(Archive& archive) {
    archive.fields(kept.flips_rows, kept.flips_columns, kept.swaps_pixels, kept.auto_read,
                   r.interface_enabled, r.nibbles, r.modifying, r.asleep, r.display_on, r.inverse,
                   r.monochrome, r.partial, r.partial_prepared, r.analog_enabled, r.opened);
    r.window.column.archive(archive, 0xFFFF);
    r.window.row.archive(archive, 0xFFFF);
    archive.bits(6, r.stream.codes);
    archive.field(r.stream.written, 0, pixels_per_column - 1);
    archive.field(r.stream.read, 0, pixels_per_column - 1);
    archive.field(r.fill, Fill::none, Fill::all_on);
    for (int* line : {&r.partial_first, &r.partial_last, &r.start_line, &r.first_com}) {
        archive.field(*line, 0, lines - 1);
    }
    archive.field(r.scroll_top, 0, lines);
    archive.field(r.scroll_height, 0, lines - r.scroll_top);
    archive.field(r.duty, 4, lines);
    archive.bits(8, r.n_line);
    archive.bits(2, r.clock_shift);
    archive.bits(9, r.vop);
    archive.field(r.vop_offset, -64, 63);
    archive.field(r.vop_steps, -511, 511);
    archive.field(r.bias, 9, 14);
    archive.field(r.booster_stages, 1, 8);
    r.thermal.archive(archive);
    otp.archive(archive);
    if (archive.has_format(2)) {
        archive.moment(r.turned_off_at);
        archive.bits(8, r.vop_high_sent);
    } else {
        r.turned_off_at = long_ago;
        r.vop_high_sent = r.vop >> 8;
    }
}

} // namespace lcdsim::detail
