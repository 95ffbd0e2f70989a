// What users stored with an earlier release.
#include "support/shell.hpp"

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

TEST_CASE("a script of format 1 still gives every value of its report of format 1") {
    using nlohmann::json;
    const std::string stored = LCDSIM_SOURCE_DIR "/testbenches/tests/unit/command/stored/";
    const lcdsim::test::Shell shell;
    shell.write("script-format1.lcd", lcdsim::test::read_file(stored + "script-format1.lcd"));
    CHECK(shell.lcdsim("run script-format1.lcd --report report.json").status == 1);

    const json then = json::parse(lcdsim::test::read_file(stored + "report-format1.json"));
    for (const json& change : json::diff(then, json::parse(shell.read("report.json")))) {
        const json::json_pointer path{change["path"]};
        const bool is_new_key = change["op"] == "add" && then[path.parent_pointer()].is_object();
        const bool is_wording = path.back() == "message" || path.back() == "advice";
        // The stored report overlooked that reads take longer at 1.8 V.
        const bool is_correction =
            change["path"] == "/lower_supplies/0/broken/-" &&
            (change["value"] == "access-time" || change["value"] == "bus-contention");
        INFO(change);
        CHECK((is_new_key || is_wording || is_correction));
    }
}
