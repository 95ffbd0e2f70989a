// Advice about a picture is tried on a twin before it is given.
#include "support/shell.hpp"

#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <sstream>

namespace {

using namespace lcdsim::test;
using Catch::Contains;

struct Edit {
    std::string from;
    std::string to;
};
using Edits = std::vector<Edit>;

std::string edited_example(const std::string& chip, const Edits& edits) {
    std::string script =
        read_file(fmt::format("{}/traces/examples/{}.lcd", LCDSIM_SOURCE_DIR, chip));
    for (const Edit& edit : edits) {
        const std::size_t place = script.find(edit.from);
        REQUIRE(place != std::string::npos);
        script.replace(place, edit.from.size(), edit.to);
    }
    return script;
}

std::string with_data_bus_reversed(const std::string& script) {
    std::istringstream lines{script};
    std::string reversed;
    for (std::string line; std::getline(lines, line); reversed += '\n') {
        std::istringstream words{line.substr(0, line.find('#'))};
        std::string keyword;
        words >> keyword;
        reversed += keyword == "bus" ? "bus 8080" : keyword;
        for (std::string word; keyword != "bus" && words >> word;) {
            if (keyword == "cmd" || keyword == "data") {
                std::string bits = fmt::format("{:08b}", std::stoi(word, nullptr, 16));
                std::reverse(bits.begin(), bits.end());
                word.replace(0, 2, fmt::format("{:02X}", std::stoi(bits, nullptr, 2)));
            }
            reversed.append(" ").append(word);
        }
    }
    return reversed;
}

/// The picture of the script that is `right` is expected of the one that is `wrong`.
std::string advice_for(const std::string& right, const std::string& wrong,
                       const std::string& options = "") {
    const Shell shell;
    shell.write("right.lcd", right);
    shell.write("wrong.lcd", wrong);
    REQUIRE(shell.lcdsim("run right.lcd --level tlm --png a.png").status == 0);
    const Outcome run =
        shell.lcdsim("run wrong.lcd --level tlm --expect a.png --report - " + options);
    const nlohmann::json causes = nlohmann::json::parse(run.out).at("causes");
    REQUIRE_FALSE(causes.empty());
    return causes.back().at("advice");
}

const std::string when_drawn = ", before the data is written";

} // namespace

TEST_CASE("a command or a strap that acts on data as it is written is tried by drawing again") {
    const auto [chip, mistake, advice] = GENERATE(table<std::string, Edit, std::string>({
        {"st7528", {"cmd A0 C0", "cmd A1 C0"}, "send A0h in place of A1h" + when_drawn},
        {"st7573",
         {"cmd 28 ", "cmd 20 "},
         "send 28h in place of 20h, and likewise in every function set" + when_drawn},
        {"st7573",
         {"set pm=1", "set pm=1 mlb=1"},
         "strap MLB low (mlb=0), or put the top dot in D7; or reverse the bits of each data byte"},
        {"st7586s",
         {"cmd 2C", "cmd 36\ndata 40\ncmd 2C"},
         "send 36h 00h in place of 36h 40h" + when_drawn},
        {"st7586s",
         {"cmd 2C", "cmd 36\ndata 08\ncmd 2C"},
         "send 36h 00h in place of 36h 08h" + when_drawn +
             "; or pack the pixels in the other order"},
        {"st7530",
         {"cmd 5C", "cmd BC\ndata 02 00 01\ncmd 5C"},
         "send BCh 00h 00h 01h in place of BCh 02h 00h 01h" + when_drawn},
        {"st7530", {"data 00 7F\ncmd 5C", "data 03 82\ncmd 5C"}, "add -3 to both lines of 75h"},
    }));
    CAPTURE(chip, mistake.to);
    CHECK(advice_for(edited_example(chip, {}), edited_example(chip, {mistake})) == advice);
}

TEST_CASE("a command that the driver never sends, or sends too late, goes before the data") {
    const std::string mirrored = edited_example("st7528", {{"cmd A0 C0", "cmd A1 C0"}});
    const std::string plain = edited_example("st7528", {{"cmd A0 C0", "cmd C0"}});
    CHECK(advice_for(mirrored, plain) == "send A1h in place of A0h" + when_drawn);
    CHECK(advice_for(mirrored, plain + "cmd A1\n") ==
          "send A1h before the data is written, not after");
}

TEST_CASE("advice that fails on the twin is not given") {
    // The window begins at line 0, so it can go no higher.
    const Edit lower{"data 114F*255 ", "data 114F*255 114F*255 "};
    CHECK(advice_for(edited_example("st7530", {}), edited_example("st7530", {lower})) ==
          "draw 3 rows higher");
}

TEST_CASE("a mirror that moves the picture off a small glass says by how much") {
    // 36h 48h turns 384 SEGs, so a picture on the first 96 goes to the last 96.
    const Edit glass{"glass-seg=0-239", "glass-seg=0-95"};
    const Edit turned{"glass-seg=0-239", "glass-seg=95-0"};
    CHECK(advice_for(edited_example("st7586s", {turned}), edited_example("st7586s", {glass})) ==
          "send 36h 48h in place of 36h 00h" + when_drawn +
              "; that leaves it shifted right by 288 pixels");
}

TEST_CASE("advice is tried after a mistake on the wire, under all-on, and in mid-run") {
    const std::string right = edited_example("st7528", {});
    const std::string wrong = edited_example("st7528", {{"cmd A0 C0", "cmd A1 C0"}});
    const std::string advice = "send A0h in place of A1h" + when_drawn;
    CHECK(advice_for(right, wrong + "cmd A5\n") == advice);
    CHECK(advice_for(right, wrong + "expect a.png\ncmd AE\n") == advice);
    CHECK(advice_for(right, with_data_bus_reversed(wrong)) == advice);
}

TEST_CASE("advice that could not be tried says so") {
    const std::string right = edited_example("st7528", {});
    const std::string wrong = edited_example("st7528", {{"cmd A0 C0", "cmd A1 C0"}});
    CHECK_THAT(advice_for(right, wrong, "--severity misdriven=off"),
               Contains("send A0h in place of A1h") && Contains("not tried"));
}

TEST_CASE("unwritten DDRAM is folded under a cause only if it is gone from the twin") {
    const auto explains = [](const std::string& drawing) {
        const std::string start =
            "chip nt7538\nset glass-seg=0-15 glass-com=0-7\nreset\ncmd 2F 25 81 30 AF\n";
        const Shell shell;
        shell.write("right.lcd", start + "data 01 03 07 0F 1F 3F 7F 5A 01 33 17 0F 1C 3B 79 00\n");
        shell.write("wrong.lcd", start + drawing);
        REQUIRE(shell.lcdsim("run right.lcd --png a.png").status == 0);
        const std::string summary = shell.lcdsim("run wrong.lcd --expect a.png").out;
        REQUIRE_THAT(summary, Contains("40h in place of 42h") && Contains("unwritten-ram"));
        const std::size_t place = summary.find("It explains");
        return summary.substr(place, summary.find('\n', place) - place);
    };
    const std::string all_but_the_last =
        "cmd 42\ndata 01 03 07 0F 1F 3F 7F 5A 01 33 17 0F 1C 3B 79";
    CHECK_THAT(explains(all_but_the_last + " 00\n"), Contains("unwritten-ram"));
    CHECK_THAT(explains(all_but_the_last + "\n"), !Contains("unwritten-ram"));
}
