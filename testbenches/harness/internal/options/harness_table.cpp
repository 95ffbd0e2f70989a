// The names and help texts of a Harness's options.
#include "options/harness_options.hpp"

namespace lcdsim::detail {
namespace {

void add_board(OptionTable& table, ChipOptions& board) {
    table.group("The chip");
    table.value("--chip", "NAME", board.chip, chip_names());
    table.value("--bus", "NAME", board.bus,
                "8080 (default), 6800, spi4, spi3, i2c, 8080-16 or 6800-16");
    table.value("--vdd", "VOLTS", board.vdd, "The logic supply, which picks the limits (3.3)");
    table.repeated("--set", "NAME=VALUE", board.settings,
                   "A strap or board setting; see `lcdsim chips`");
}

void add_sign_off(OptionTable& table, SignOffOptions& sign_off) {
    table.group("Sign-off (LCDSIM_OPTIONS in the environment adds options, which win)");
    table.list("--must-find", "RULE[=N]", sign_off.must_find,
               "A negative test: the rule must be broken, or N times");
    table.repeated("--waivers", "FILE", sign_off.waivers,
                   "Lines of RULE [from TIME] [to TIME] # reason");
    table.value("--margin", "TIME", sign_off.margin,
                "Lengthen every set-up, hold and pulse-width limit");
    table.value("--clock", "RATE", sign_off.clock, "The serial clock of callers that send bytes");
    table.flag("--stop-on-error", sign_off.stop_on_error, "End the run at its first error");
    table.value("--label", "TEXT", sign_off.label,
                "The run's name in JUnit and in a merged report");
}

void add_upsets(OptionTable& table, UpsetOptions& upsets) {
    table.group("Upsets");
    table.repeated("--inject", "WHAT@TIME", upsets.injections,
                   "reset, power-loss, cmd=A1, lose-word or nack");
    table.flag("--upsets", upsets.try_all, "Show from which upsets the picture comes back");
}

void add_outputs(OptionTable& table, OutputOptions& outputs) {
    table.group("Files (- is standard output; a name ending in .gz is gzipped)");
    table.file("--report", "F.json", outputs.report, "Findings, margins and the display's state");
    table.file("--junit", "F.xml", outputs.junit, "One test case for each rule");
    table.file("--html", "F.html", outputs.html, "One self-contained page for a review");
    table.file("--png", "F.png", outputs.png, "The glass as a person sees it");
    table.file("--animation", "F.png", outputs.animation, "Its frames, as an animated PNG");
    table.value("--scale", "N", outputs.scale, "Image pixels for the side of a dot");
    table.file("--dots", "F.pgm", outputs.dots, "The code at every crossing, for comparing");
    table.file("--record", "F.lcd", outputs.record, "The words that arrived, as a script");
    table.file("--listing", "F.txt", outputs.listing, "The traffic as annotated commands");

    table.group("Waveforms");
    table.file("--vcd", "F.vcd", outputs.vcd, "Pins, words, scan, findings");
    const auto needs_vcd = [](OptionTable::Row& row) { row.needs = "--vcd"; };
    needs_vcd(table.repeated("--trace-pads", "PADS", outputs.pads, "Such as com0-3,seg0, or all"));
    needs_vcd(table.value("--vcd-from", "TIME", outputs.vcd_from, "Leave out what comes before"));
    needs_vcd(table.value("--vcd-to", "TIME", outputs.vcd_to, "Leave out what comes after"));
    needs_vcd(table.value("--vcd-around", "TIME", outputs.vcd_around,
                          "Keep only so much around each finding"));
    needs_vcd(table.flag("--no-layout", outputs.no_layout, "Write no GTKWave layout"));

    table.group("The terminal");
    table.flag("--picture", outputs.picture, "Print the picture even into a file or pipe");
    table.flag("--no-picture", outputs.picture, "Do not print the picture", false);
    table.flag("-q,--quiet", outputs.quiet, "Print no summary, picture or progress");
}

void add_window(OptionTable& table, WindowOptions& window) {
    table.group("The window");
    table.flag("--window", window.shown, "Show the glass while it runs");
    const auto needs_window = [](OptionTable::Row& row) { row.needs = "--window"; };
    needs_window(table.value("--speed", "FACTOR|max", window.speed, "1 holds it to real time"));
    needs_window(table.flag("--paused", window.paused, "Wait for a key before starting"));
    needs_window(table.flag("--stay", window.stay, "Stay open at the end, as the command does"));
    needs_window(table.flag("--no-stay", window.stay, "Close at the end", false));
}

} // namespace

void add_options(OptionTable& table, CheckOptions& checks) {
    table.list("--allow", "RULE", checks.allowed, "Report the rule, but do not fail on it");
    table.repeated("--limit", "RULE=TIME", checks.limits,
                   "Check another limit than the datasheet's");
    table.repeated("--severity", "RULE=LEVEL", checks.severities, "error, warning, waived or off");
}

void add_options(OptionTable& table, HarnessOptions& options) {
    table.transcribe_to(options.text);
    add_board(table, options.board);
    table.group("Checking");
    table.flag("--strict", options.strict, "Warnings fail the run too");
    table.flag("--pedantic", options.pedantic, "Warnings and notes fail the run too");
    table.file("--expect", "FILE", options.expect,
               "Fail unless the glass ends up with this picture");
    table.flag("--expect-visible", options.expect_visible, "Fail if the screen ends up blank");
    add_options(table, options.checks);
    table.flag("--corrupt", options.checks.corrupt_words, "Invert a word that had a timing error");
    add_sign_off(table, options.sign_off);
    add_upsets(table, options.upsets);
    add_outputs(table, options.outputs);
    add_window(table, options.window);
}

} // namespace lcdsim::detail
