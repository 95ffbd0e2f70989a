// The run in time, as the reports give it.
#include "support/rig.hpp"

#include <lcdsim/report.hpp>

#include <catch2/catch.hpp>
#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace lcdsim::test {
namespace {

using namespace std::chrono_literals;
using Catch::Contains;
using nlohmann::json;

std::size_t occurrences_of(std::string_view text, std::string_view part) {
    std::size_t count = 0;
    for (std::size_t at = text.find(part); at != std::string_view::npos;
         at = text.find(part, at + 1)) {
        ++count;
    }
    return count;
}

} // namespace

TEST_CASE("the reports give the timeline, the time in each state and the mean current") {
    Rig rig{"st7573"};
    rig.chip.inject(200ms, parse_upset("cmd=0D"));
    rig.play("start data FF 1000ms cmd 2C 3000ms").finish();
    const json report = json::parse(json_report(rig.chip));
    double total = 0;
    for (const json& time : report.at("time_in_ns")) {
        total += time.get<double>();
    }
    CHECK(total == report.at("end_ns"));
    const json& timeline = report.at("timeline");
    CHECK(timeline.back().at("state") == "asleep");
    CHECK(timeline.at(timeline.size() - 2).at("blank_because") == json::array());
    CHECK(report.at("injections") == json::parse(R"([{"at_ns": 200000000, "upset": "cmd=0D"}])"));
    CHECK(report.at("mean_ua").get<double>() == Approx((85 + 3 * 0.5) / 4).epsilon(0.01));
    CHECK(report.at("mean_ua_max").is_null());
    CHECK_THAT(text_report(rig.chip),
               Contains("on 1 s") && Contains("Mean current 21.") && Contains("cmd=0D at 200 ms"));
}

TEST_CASE("the page's strip shows each picture once, and stays small in a long run") {
    Rig rig{"st7573"};
    const HtmlReport report{rig.chip};
    const auto strip = [&] {
        const std::string page = report.page();
        const std::size_t from = page.find("<section id=\"run\"");
        return page.substr(from, page.find("</section>", from) - from);
    };
    rig.play("start data FF*20 100ms cmd 0D 100ms cmd 0C 100ms").finish();
    CHECK(occurrences_of(strip(), "<image") == 2);
    CHECK_THAT(strip(), Contains("reset at") && Contains("6.81 V"));

    for (int n = 0; n < 600; ++n) {
        rig.play(fmt::format("data {:02X} 70ms cmd 2C 40ms cmd 28", n % 256));
    }
    CHECK(occurrences_of(strip(), "<image") == 6);
    CHECK(strip().size() < 150'000);
}

} // namespace lcdsim::test
