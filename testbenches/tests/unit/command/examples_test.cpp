// Each file of traces/examples does what its own header says.
#include "support/shell.hpp"
#include "support/thinned.hpp"

#include <catch2/catch.hpp>

#include <filesystem>
#include <tuple>

namespace lcdsim::test {
namespace {

const std::string examples = LCDSIM_SOURCE_DIR "/traces/examples/";
const std::string link_examples = "ln -s '" LCDSIM_SOURCE_DIR "/traces' traces;";

std::string rest_of_line(const std::string& text, const std::string& mark) {
    const std::size_t at = text.find(mark);
    REQUIRE(at != std::string::npos);
    return text.substr(at + mark.size(), text.find('\n', at) - at - mark.size());
}

std::string header_command(const std::string& script) {
    return rest_of_line(script, "#   lcdsim ");
}

/// Replaces the line that has a "# mend:" comment by that comment.
std::string mended(std::string script) {
    while (script.find("# mend: ") != std::string::npos) {
        const std::string mend = rest_of_line(script, "# mend: ");
        const std::size_t begin = script.rfind('\n', script.find("# mend: ")) + 1;
        script.replace(begin, script.find('\n', begin) - begin, mend);
    }
    return script;
}

TEST_CASE("each chip's example is clean and uses all its grays") {
    using Case = std::tuple<std::string, std::size_t, std::size_t>;
    const auto [chip, dots, least_codes] = GENERATE(from_range(thinned<Case>({
        {"nt7538", 132 * 65, 2},
        {"st7573", 132 * 33, 2},
        {"st7586s", 384 * 160, 4},
        {"st7528", 132 * 129, 16},
        {"st7530", 256 * 160, 30},
        {"st7565r", 132 * 65, 2},
        {"st7567", 132 * 65, 2},
        {"uc1701", 132 * 65, 2},
    })));
    Shell shell;
    const std::string command =
        header_command(read_file(examples + chip + ".lcd")) + " --strict --report report.json";
    const Outcome run = shell.lcdsim(command + " --dots pin.pgm", link_examples);
    CAPTURE(chip, run.out, run.err);
    REQUIRE(run.status == 0);
    CHECK(shell.report().chip == chip);
    CHECK(shell.report().blank_because.empty());
    CHECK(shell.files().count(chip + ".png") == 1);

    const std::string pgm = shell.read("pin.pgm");
    const std::string codes = pgm.substr(pgm.size() - dots);
    CHECK(std::set<char>(codes.begin(), codes.end()).size() >= least_codes);

    CHECK(shell.lcdsim(command + " --level tlm --dots tlm.pgm").status == 0);
    CHECK(shell.read("tlm.pgm") == pgm);
}

TEST_CASE("each mistake shows its cause and is cured by its mend") {
    struct Mistake {
        std::string name;
        Names errors;
        Names blank_because;
    };
    const std::vector<Mistake> mistakes{
        {"spi-too-fast", {"clock-high", "clock-low", "clock-period"}, {}},
        {"low-bit-first", {"misdriven"}, {"display-off", "power-off"}},
        {"no-wait-after-reset", {"reset-recovery"}, {}},
        {"still-asleep", {}, {"asleep", "display-off"}},
        {"wrong-bias", {}, {"too-dark"}},
    };
    const std::filesystem::directory_iterator files{examples + "mistakes"};
    CHECK(static_cast<std::size_t>(std::distance(files, {})) == mistakes.size());
    for (const Mistake& expected : thinned(mistakes)) {
        const std::string& name = expected.name;
        const std::string script = read_file(examples + "mistakes/" + expected.name + ".lcd");
        Shell shell;
        const Outcome run =
            shell.lcdsim(header_command(script) + " --report report.json", link_examples);
        CAPTURE(name, run.out, run.err);
        CHECK(run.status == (expected.errors.empty() ? 0 : 1));
        CHECK(shell.report().errors == expected.errors);
        CHECK(shell.report().blank_because == expected.blank_because);
        CHECK(shell.files().count(name + ".html") == 1);

        shell.write("mended.lcd", mended(script));
        const Outcome cured = shell.lcdsim("run mended.lcd --strict --report report.json");
        CAPTURE(cured.out);
        CHECK(cured.status == 0);
        CHECK(shell.report().blank_because.empty());
    }
}

TEST_CASE("the manual shows the testbench that is compiled here") {
    CHECK_THAT(read_file(LCDSIM_SOURCE_DIR "/docs/checking.md"),
               Catch::Contains(read_file(LCDSIM_SOURCE_DIR
                                         "/testbenches/tests/unit/command/checking_test.cpp")));
}

} // namespace
} // namespace lcdsim::test
