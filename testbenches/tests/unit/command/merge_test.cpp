// `lcdsim merge`.
#include "support/shell.hpp"

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

namespace lcdsim::test {
namespace {

using Catch::Contains;
using Catch::StartsWith;
using nlohmann::json;

/// Runs an NT7538 on SPI, whose clock must be high for 60 ns. The report is NAME.json.
void run_with_clock_high(const Shell& shell, const std::string& name, int ns,
                         const std::string& options = "") {
    shell.write("a.lcd", "chip nt7538\nbus spi4\nreset\ntiming clock-high=" + std::to_string(ns) +
                             "ns\ncmd 2F AF\n");
    shell.lcdsim("run a.lcd --report " + name + ".json --label " + name + " " + options);
}

json item_with(const json& items, const char* key, const std::string& value) {
    const auto found = std::find_if(items.begin(), items.end(),
                                    [&](const json& item) { return item.value(key, "") == value; });
    REQUIRE(found != items.end());
    return *found;
}

TEST_CASE("merge shows the failed runs, the gaps and the tightest margin with its run") {
    const Shell shell;
    run_with_clock_high(shell, "slow", 100);
    run_with_clock_high(shell, "fast", 55);
    run_with_clock_high(shell, "near", 62);
    const Outcome merged = shell.lcdsim(
        "merge slow.json fast.json near.json --report m.json --junit m.xml --html m.html");
    CHECK(merged.status == 1);
    CHECK_THAT(merged.out,
               Contains("-5 ns on clock-high, in fast") && Contains("1 of 3 runs failed"));

    const json report = json::parse(shell.read("m.json"));
    CHECK(report["passed"] == false);
    CHECK(item_with(report["runs"], "label", "fast")["passed"] == false);
    CHECK(item_with(report["runs"], "label", "near")["passed"] == true);
    const json& chip = report["chips"]["nt7538"];
    CHECK(item_with(chip["coverage"], "command", "AE-AF")["count"] == 3);
    CHECK(item_with(chip["coverage"], "command", "A6-A7")["count"] == 0);
    CHECK(item_with(chip["coverage"], "rule", "clock-high")["count"] == 3 * 16);
    CHECK(item_with(chip["margins"], "rule", "clock-high")["slack_ns"] == -5);
    CHECK(item_with(chip["margins"], "rule", "clock-high")["label"] == "fast");

    CHECK_THAT(shell.read("m.xml"), Contains(R"(tests="3" failures="1")"));
    const std::string page = shell.read("m.html");
    const std::size_t start = page.find("commands were never exercised");
    const std::string gaps = page.substr(start, page.find("<details>", start) - start);
    CHECK_THAT(gaps, Contains("A6-A7") && !Contains("AE-AF"));
    CHECK_THAT(page,
               Contains(R"(<a href="#run-1">fast</a>)") && Contains(R"(<article id="run-1")"));

    CHECK(shell.lcdsim("merge slow.json near.json").status == 0);
}

TEST_CASE("merge does not let a negative test hide the margin of the others") {
    const Shell shell;
    run_with_clock_high(shell, "negative", 50, "--must-find clock-high");
    run_with_clock_high(shell, "good", 63);
    CHECK(shell.lcdsim("merge negative.json good.json --report m.json").status == 0);
    const json report = json::parse(shell.read("m.json"));
    const json margin = item_with(report["chips"]["nt7538"]["margins"], "rule", "clock-high");
    CHECK(margin["slack_ns"] == -10);
    CHECK(margin["expected"] == true);
    CHECK(margin["otherwise"]["slack_ns"] == 3);
    CHECK(report["changed_rules"][0]["rule"] == "clock-high");
}

TEST_CASE("merge reads a report of the first release, and keeps any label as text") {
    const Shell shell;
    const std::string old =
        read_file(LCDSIM_SOURCE_DIR "/testbenches/tests/unit/command/stored/report-format1.json");
    shell.write("old.json", "\xEF\xBB\xBF" + old);
    shell.write("odd.json", R"({"label": "<script>\u001b", )" + old.substr(1));
    const Outcome merged =
        shell.lcdsim("merge old.json odd.json --report m.json --html m.html --junit m.xml");
    CHECK(merged.status == 1);
    CHECK_THAT(merged.out, Contains("No coverage in 2 reports") && !Contains("Never exercised") &&
                               !Contains("\x1B"));
    CHECK_THAT(shell.read("m.html") + shell.read("m.xml"), !Contains("<script>"));
    const json report = json::parse(shell.read("m.json"));
    CHECK(report["runs"][0]["label"] == "script-format1.lcd");
    CHECK_THAT(report["runs"][0]["failures"][0], StartsWith("write-active: "));
    CHECK(item_with(report["chips"]["nt7538"]["margins"], "rule", "write-active")["slack_ns"] ==
          -1);
}

TEST_CASE("merge refuses by name what is no report, and writes nothing") {
    const std::string head = R"({"format": 1, "chip": "a", "bus": "b", "vdd": 3, "findings": [], )";
    const auto [text, reason] = GENERATE_COPY(table<std::string, std::string>({
        {"", "empty"},
        {"chip nt7538\n", "no JSON object"},
        {head, "cut off"},
        {"{\n\n]}", "line 3"},
        {R"({"name": "x"})", "lacks \"format\""},
        {R"({"format": 2})", "format 2"},
        {R"({"format": 1, "runs": []})", "merged"},
        {head + R"("passed": "yes"})", "\"passed\" has the wrong type"},
        {head + R"("passed": true, "coverage": [{"rule": "r", "count": -1}]})", "\"count\""},
        {head + R"("passed": true, "margins": [7]})", "lacks \"rule\""},
    }));
    const Shell shell;
    shell.write("good.json", head + R"("passed": true})");
    shell.write("bad.json", text);
    const Outcome merged = shell.lcdsim("merge good.json bad.json --html m.html");
    CHECK(merged.status == 2);
    CHECK_THAT(merged.err, StartsWith("bad.json: is no report") && Contains(reason));
    CHECK(shell.files() == Names{"bad.json", "good.json"});
    CHECK_THAT(shell.lcdsim("merge good.json --report good.json").err, Contains("is the input"));
}

} // namespace
} // namespace lcdsim::test
