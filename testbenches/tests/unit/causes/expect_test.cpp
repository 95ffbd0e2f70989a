// --expect, --expect-visible and the script's `expect`.
#include "support/shell.hpp"

#include <lcdsim/harness.hpp>
#include <lcdsim/picture.hpp>

#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <fstream>

namespace {

using namespace lcdsim;
using namespace lcdsim::test;
using Catch::Contains;

/// Blocks of several sizes, with no symmetry or period.
int card(int x, int y, int levels) {
    return (x / 2 * 7 + y * 13 + x * y / 5 + x * x / 11) % 17 % levels;
}

/// A PGM as firmware means it: black is fully driven.
std::string card_file(int width, int height, int levels) {
    std::string file = fmt::format("P2\n# the card\n{} {}\n255\n", width, height);
    for (int n = 0; n < width * height; ++n) {
        file += fmt::format("{}\n", 255 - card(n % width, n / width, levels) * 255 / (levels - 1));
    }
    return file;
}

struct Judged {
    int status = 0;
    std::string cause;
    std::string text; ///< The cause's message and advice, or else the finding's message.
};

Judged judge_picture(Rig& rig, const std::string& picture, const std::function<void()>& draw) {
    const Scratch folder;
    std::ofstream{folder / "meant"} << picture;
    Harness harness{rig.chip,
                    fmt::format("-q --expect {} --report {}", folder / "meant", folder / "r")};
    rig.reset().start_up();
    draw();
    Judged judged{harness.finish()};
    const auto report = nlohmann::json::parse(read_file(folder / "r"));
    if (!report["causes"].empty()) {
        const auto& cause = report["causes"][0];
        judged.cause = cause["cause"];
        judged.text =
            cause["message"].get<std::string>() + "; " + cause["advice"].get<std::string>();
    } else if (!report["findings"].empty()) {
        judged.text = report["findings"].back()["message"];
    }
    return judged;
}

struct Drawing {
    std::uint16_t command = 0xE3;
    int first_column = 0;
    int columns = 128;
    bool top_bit_first = false;
    bool one_dot_wrong = false;
};

Judged judge_nt7538(const Drawing& how) {
    Rig rig{"nt7538", {{"glass-seg", "0-127"}, {"glass-com", "0-63"}}};
    return judge_picture(rig, card_file(128, 64, 2), [&] {
        rig.cmd({how.command});
        for (int page = 0; page < 8; ++page) {
            rig.cmd({static_cast<std::uint16_t>(0xB0 + page), 0x10,
                     static_cast<std::uint16_t>(how.first_column)});
            for (int x = 0; x < how.columns; ++x) {
                int bits = how.one_dot_wrong && page == 1 && x == 5 ? 4 : 0;
                for (int n = 0; n < 8; ++n) {
                    bits ^= card(x, 8 * page + n, 2) << (how.top_bit_first ? 7 - n : n);
                }
                rig.data({static_cast<std::uint16_t>(bits)});
            }
        }
    });
}

const std::string lit_script = "chip nt7538\nreset\ncmd 2F 25 81 30 AF B0 10 00\ndata 01 03 07\n";

} // namespace

TEST_CASE("a wrong picture is explained, with the command that mends it") {
    const auto [how, cause, text] = GENERATE(table<Drawing, std::string, std::string>({
        {{0x60}, "shifted", "by 32 rows; send 40h in place of 60h"},
        {{0x43}, "shifted", "up by 3 rows; send 40h in place of 43h"},
        {{0xE3, 4}, "shifted", "right by 4 pixels"},
        {{0xA1}, "mirrored", "send A0h in place of A1h"},
        {{0xC8}, "mirrored", "top to bottom; send C0h in place of C8h"},
        {{0xA7}, "negative", "send A6h in place of A7h"},
        {{0xE3, 0, 128, true}, "pixel-order", "reverse the bits"},
        {{0xE3, 0, 31}, "short-rows", "the first 31 of each row's 128"},
        {{0xE3, 0, 128, false, true}, "", "in 1 dot, first at x = 5, y = 10"},
        {{0xAE}, "", "the screen is blank: display-off"},
    }));
    const Judged judged = judge_nt7538(how);
    CHECK(judged.status == 1);
    CHECK(judged.cause == cause);
    CHECK_THAT(judged.text, Contains(text));
}

TEST_CASE("the right picture passes") { CHECK(judge_nt7538({}).status == 0); }

TEST_CASE("gray pixels that are packed or ordered otherwise are explained") {
    // Where each pixel of a byte goes.
    const auto [shifts, cause] =
        GENERATE(table<Values, std::string>({{{6, 3, 0}, ""},
                                             {{0, 3, 6}, "pixel-order"},
                                             {{3, 0}, "pixel-packing"},
                                             {{6, 4, 2, 0}, "pixel-packing"}}));
    Rig rig{"st7586s", {{"glass-seg", "0-95"}, {"glass-com", "0-31"}}};
    const Judged judged = judge_picture(rig, card_file(96, 32, 4), [&, &shifts = shifts] {
        const auto per_byte = static_cast<int>(shifts.size());
        rig.cmd({0x2A}).data({0, 0, 0, static_cast<std::uint16_t>(96 / per_byte - 1)}).cmd({0x2C});
        for (int n = 0; n < 96 * 32;) {
            int bits = 0;
            for (const int shift : shifts) {
                bits |= card(n % 96, n / 96, 4) << shift;
                ++n;
            }
            rig.data({static_cast<std::uint16_t>(bits)});
        }
    });
    CHECK(judged.cause == cause);
    CHECK(judged.status == (cause.empty() ? 0 : 1));
}

TEST_CASE("what --png and --dots wrote is expected again, and one changed word is noticed") {
    const Shell shell;
    const std::string chip = GENERATE("nt7538", "st7586s", "st7530");
    const std::string file = GENERATE("a.png", "a.pgm");
    const std::string run =
        fmt::format("run {}/traces/examples/{}.lcd --level tlm ", LCDSIM_SOURCE_DIR, chip);
    REQUIRE(shell.lcdsim(run + "--png a.png --dots a.pgm --record a.lcd").status == 0);
    CHECK(shell.lcdsim(run + "--expect " + file).status == 0);

    shell.write("b.lcd", shell.read("a.lcd") +
                             (chip == "nt7538"   ? "cmd B1 11 00\n"
                              : chip == "st7530" ? "cmd 5C\n"
                                                 : "cmd 2C\n") +
                             "data 5A 5A\n");
    CHECK(shell.lcdsim("run b.lcd --level tlm --report report.json --expect " + file).status == 1);
    CHECK(shell.report().errors == Names{"wrong-picture"});
}

TEST_CASE("a script expects frames on the way") {
    const Shell shell;
    shell.write("a.lcd", lit_script);
    REQUIRE(shell.lcdsim("run a.lcd --png 'first frame.png'").status == 0);
    shell.write("a.lcd",
                lit_script +
                    "expect first frame.png\ncmd A7\nexpect \"first frame.png\"\ncmd A6\n");
    const Outcome run = shell.lcdsim("run " + shell.path("a.lcd") + " --report -");
    CHECK(run.status == 1);
    CHECK_THAT(run.out, Contains("a.lcd:7: the glass differs") && Contains("\"count\": 1") &&
                            Contains("send A6h in place of A7h"));
    CHECK(shell.lcdsim("run a.lcd --png 'first frame.png'").status == 2);

    shell.write("a.lcd", lit_script + "cmd A7\nexpect first frame.png\nexpect first frame.png\n");
    CHECK_THAT(shell.lcdsim("run a.lcd").out, Contains("It shows in 2 pictures"));
}

TEST_CASE("a blank screen fails only on request") {
    const Shell shell;
    shell.write("a.lcd", lit_script + "cmd AE\n");
    CHECK(shell.lcdsim("run a.lcd").status == 0);
    CHECK(shell.lcdsim("run a.lcd --expect-visible").status == 1);
    shell.write("a.lcd", lit_script);
    CHECK(shell.lcdsim("run a.lcd --expect-visible").status == 0);
}

TEST_CASE("a picture that cannot be used is refused before the run") {
    const auto [bytes, message] = GENERATE(table<std::string, std::string>({
        {card_file(128, 64, 2),
         "128 x 64 pixels, but the glass has 132 x 65; describe the module with --set glass="},
        {"P4\n132 65\nabc", "cut off"},
        {"P5 60000 60000 255 ", "no glass has 60000 x 60000"},
        {"P2 132 65 1 0 2", "above its maxval"},
        {to_png({1, 1, {0, 0, 0}}).substr(0, 40), "the PNG is damaged"},
        {"BM", "no PNG, PBM, PGM or PPM"},
    }));
    const Shell shell;
    shell.write("a.lcd", lit_script);
    shell.write("p", bytes);
    const Outcome run = shell.lcdsim("run a.lcd --expect p --png out.png");
    CHECK(run.status == 2);
    CHECK_THAT(run.err, Contains(message));
    CHECK(shell.files() == Names{"a.lcd", "p"});
}
