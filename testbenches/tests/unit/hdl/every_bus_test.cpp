// Every chip on each of its buses, all at once in one design, under each simulator.
#include "c/pin_session.hpp"
#include "figures/bus_pins.hpp"
#include "workshop.hpp"

#include <catch2/catch.hpp>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <regex>

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;

/// A board of board.v or board.vhd. What it should do is taken from the C interface.
struct Board {
    Board(const Workshop& shop, const Setup& given, std::size_t number)
        : setup{given}, name{fmt::format("b{}", number)} {
        const std::string files = outputs(shop.folder / (name + "-c"));
        lcdsim_chip* const chip = lcdsim_open((session_options(setup) + files + " -q").c_str());
        const PinSession session{setup, chip};
        REQUIRE(lcdsim_finish(chip) == 1);
        seen = fmt::format("{}{}errors {}\n", fmt::join(session.samples, "\n"),
                           session.samples.empty() ? "" : "\n",
                           lcdsim_count(chip, std::string{rule()}.c_str()));
        lcdsim_close(chip);

        std::string lines;
        for (const PinSession::Change& change : session.changes) {
            REQUIRE(change.time % 1ns == Time{});
            lines += fmt::format("{} ns {:025b} {:d} {:d}\n",
                                 (change.time - std::exchange(last_change, change.time)) / 1ns,
                                 change.levels.high & 0x1FFFFFF, change.levels[Pin::d0] != Level::z,
                                 change.samples);
        }
        shop.write(name + ".pins", lines);
    }

    static std::string outputs(const std::string& stem) {
        return fmt::format(" --report {0}.json --dots {0}.pgm", stem);
    }

    [[nodiscard]] std::string_view rule() const { return to_string(rule_broken_on(setup.bus)); }

    /// The parameters of its instance, which both languages write alike.
    [[nodiscard]] std::string parameters() const {
        return fmt::format(R"(("{}", "{}", {}, "{}"))", name, to_string(setup.bus).substr(0, 4),
                           word_bits(setup.bus), session_options(setup) + outputs("live/" + name));
    }

    [[nodiscard]] std::string replay_command() const {
        std::string command =
            "$lcdsim replay dump.vcd " + session_options(setup) + outputs(name + "-replay");
        for (int number = LCDSIM_RST; number <= LCDSIM_SDA; ++number) {
            const auto pin = static_cast<Pin>(number);
            if (detail::bit(detail::bus_pins(setup.bus), number) &&
                !(pin == Pin::cs && setup.bus == Bus::i2c)) {
                command += fmt::format(" --map {0}=top.{1}.{0}", to_string(pin), name);
            }
        }
        return command + (is_parallel(setup.bus) ? " --map d=top." + name + ".d" : "") +
               " --scope top." + name;
    }

    Setup setup;
    std::string name;
    std::string seen;
    Time last_change{};
};

std::vector<Board> make_boards(const Workshop& shop) {
    std::vector<Board> boards;
    for (const Setup& setup : every_setup()) {
        boards.emplace_back(shop, setup, boards.size());
    }
    return boards;
}

/// The design has no $finish, so it ends only if the chips let it.
void compile(const Workshop& shop, Simulator simulator, const std::vector<Board>& boards) {
    const bool is_vhdl = simulator == Simulator::ghdl;
    std::string instances;
    for (const Board& board : boards) {
        instances += is_vhdl ? fmt::format("{} : entity work.board generic map {};\n", board.name,
                                           board.parameters())
                             : fmt::format("board #{1} {0} ();\n", board.name, board.parameters());
        if (simulator == Simulator::icarus) {
            instances += fmt::format("initial $dumpvars(1, {});\n", board.name);
        }
    }
    if (is_vhdl) {
        shop.write("top.vhd",
                   "entity top is end;\narchitecture sim of top is begin\n" + instances + "end;\n");
        shop.compile(simulator, "top", "$here/board.vhd top.vhd");
    } else {
        shop.write("top.v", "module top;\n" + instances + "endmodule\n");
        shop.compile(simulator, "top", "$here/board.v top.v");
    }
}

void check_same(const Workshop& shop, const Board& board, const std::string& suffix) {
    const std::string live = "live/" + board.name;
    const std::string other = board.name + suffix;
    const auto findings = [&](const std::string& stem) {
        nlohmann::json list = nlohmann::json::parse(shop.read(stem + ".json")).at("findings");
        // Some are made when the run ends, which the other boards put off.
        for (nlohmann::json& finding : list) {
            if (finding.at("first_ns") > (board.last_change + 1us) / 1ns) {
                finding.erase("first_ns");
                finding.erase("last_ns");
            }
        }
        return list.dump(1);
    };
    CHECK(findings(live) == findings(other));
    CHECK((shop.read(live + ".pgm") == shop.read(other + ".pgm")));
}

void check_every_bus(Simulator simulator) {
    const Workshop shop;
    const std::vector<Board> boards = make_boards(shop);
    compile(shop, simulator, boards);

    const Run refused = shop.simulate(simulator, "top"); // The outputs' folder is missing.
    CHECK(refused.status == 2);
    CHECK(occurrences(refused.log, "live/") == 1);
    CHECK(occurrences(refused.log, "simulated") == 0);

    REQUIRE(shop.shell("mkdir live").status == 0);
    const Run run =
        shop.simulate(simulator, "top", simulator == Simulator::ghdl ? "--vcd=dump.vcd" : "");
    CHECK(run.status == 1);
    for (const Board& board : boards) {
        INFO(board.setup.name());
        const std::regex printed{
            fmt::format(R"(top\.{}\.\S*lcd: error {} at )", board.name, board.rule())};
        CHECK(std::regex_search(run.log, printed));
        CHECK(shop.read(board.name + ".seen") == board.seen);
        check_same(shop, board, "-c");
        // A dump without X and Z is no record of who drove the bus.
        if (simulator != Simulator::verilator) {
            const Run replay = shop.shell(board.replay_command());
            INFO(replay.log);
            REQUIRE(replay.status == 1);
            check_same(shop, board, "-replay");
        }
    }
}

TEST_CASE("Icarus agrees with C and with a replay of its dump, on every chip and bus") {
    check_every_bus(Simulator::icarus);
}

TEST_CASE("GHDL agrees with C and with a replay of its dump, on every chip and bus") {
    check_every_bus(Simulator::ghdl);
}

TEST_CASE("Verilator agrees with C, on every chip and bus") {
    check_every_bus(Simulator::verilator);
}

} // namespace
} // namespace lcdsim::test
