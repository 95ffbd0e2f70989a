#include "report/escape.hpp"
#include "report/timing_diagram.hpp"
#include "spi_bench.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"

#include <lcdsim/report.hpp>

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <memory>
#include <sstream>

namespace lcdsim::test {
namespace {

using Catch::Contains;

std::string steps(const std::string& page) { return between(page, "<div id=\"steps\">", "</div>"); }

/// The card of the first finding of a rule.
std::string card(const std::string& page, const std::string& rule) {
    return between(page, "</span> " + rule + " <span", "</article>");
}

struct Bar {
    double begin;
    double end;
};

Bar bar(const std::string& svg, const std::string& style) {
    const std::string rect = between(svg, "<rect class=\"bar " + style, "/>");
    const double begin = std::stod(between(rect, " x=\"", "\""));
    return {begin, begin + std::stod(between(rect, "width=\"", "\""))};
}

/// The places of a pin's rising or falling edges, from a path such as "M0 9H5V0H8".
std::vector<double> edges(const std::string& svg, const std::string& pin, bool rising) {
    std::istringstream path{between(svg, "data-pin=\"" + pin + "\" d=\"M", "\"")};
    std::vector<double> places;
    double x = 0;
    double y = 0;
    path >> x >> y;
    char verb = 0;
    for (double value = 0; path >> verb >> value; (verb == 'H' ? x : y) = value) {
        if (verb == 'V' && (value < y) == rising) {
            places.push_back(x);
        }
    }
    return places;
}

/// Places are rounded to a tenth of a unit.
bool has(const std::vector<double>& places, double place) {
    return std::count(places.begin(), places.end(), Approx(place).margin(0.11)) == 1;
}

TEST_CASE("a diagram draws the worst interval between its real edges, and the limit to scale") {
    SpiBench bench{50ns};
    const HtmlReport report{bench.chip};
    bench.reset();
    bench.light_up();
    bench.half = 40ns;
    bench.command({0xE3});
    bench.half = 50ns;
    bench.send(Register::data, std::vector<std::uint8_t>(GENERATE(1U, 100U), 0x55));
    bench.finish();

    const std::string high = card(report.page(), "clock-high");
    CHECK_THAT(high, Contains("measured 40 ns") && Contains("tSHW needs 60 ns"));
    const Bar measured = bar(high, "measured");
    const Bar needed = bar(high, "needed");
    CHECK(needed.begin == measured.begin);
    CHECK((needed.end - needed.begin) / (measured.end - measured.begin) ==
          Approx(1.5).epsilon(0.01));
    CHECK(has(edges(high, "scl", true), measured.begin));
    CHECK(has(edges(high, "scl", false), measured.end));
}

TEST_CASE("a set-up limit is drawn back from the edge that latches") {
    SpiBench bench{25ns};
    const HtmlReport report{bench.chip};
    bench.reset();
    bench.light_up();
    bench.finish();
    const std::string setup = card(report.page(), "data-setup");
    CHECK(bar(setup, "needed").end == Approx(bar(setup, "measured").end).margin(0.21));
    CHECK(bar(setup, "needed").begin < bar(setup, "measured").begin);
}

TEST_CASE("a diagram shows bus values, unknown levels, and what it cannot know") {
    Finding finding;
    finding.rule = Rule::write_active;
    finding.limit = 1ms;
    const detail::Excerpt excerpt{{1100ns, 1000ns, 1100ns},
                                  {{1000ns, {0xA5, 0}}, {1050ns, {0xFF, 0x01}}, {1100ns, floating}},
                                  1200ns};
    const std::string svg = detail::timing_diagram(finding, excerpt, 0xFF);
    CHECK_THAT(svg, Contains(">A5<") && Contains(">X<") && Contains("not recorded"));
    CHECK_THAT(svg, Contains("needs 1 ms, far more than is shown"));
}

TEST_CASE("the top of the page leads from each typical mistake to its cause") {
    Config config;
    config.glass.threshold = 1.25;
    SpiBench bench{60ns, config};
    const HtmlReport report{bench.chip};
    const auto page_after = [&](Time recovery, const std::vector<std::uint8_t>& commands) {
        bench.reset(recovery);
        bench.light_up();
        bench.command(commands);
        bench.finish();
        return report.page();
    };
    SECTION("no mistake") {
        CHECK_THAT(steps(page_after(5us, {0xE3})), Contains("Nothing to change"));
    }
    SECTION("a clock that is too fast is one mistake, though it breaks four rules") {
        bench.half = 25ns;
        const std::string page = page_after(5us, {0xE3});
        CHECK(occurrences(page, "<article") == 4);
        CHECK(occurrences(steps(page), "<li") == 1);
        CHECK_THAT(steps(page), Contains("from 20 MHz to 8.33 MHz"));
    }
    SECTION("no wait after reset") {
        const std::string page = page_after(10ns, {0xE3});
        CHECK_THAT(between(steps(page), "<li", "</li>"),
                   Contains("Wait at least 1 us after the end of reset"));
        const std::string recovery = card(page, "reset-recovery");
        CHECK(has(edges(recovery, "rst", true), bar(recovery, "measured").begin));
        CHECK_THAT(between(page, "<tr class=\"ignored\">", "</tr>"), Contains("2F"));
    }
    SECTION("sleep never left") {
        const std::string page = page_after(5us, {0xAE, 0xA5});
        CHECK_THAT(page, Contains("<h1>Passed, but the screen is blank</h1>"));
        CHECK_THAT(steps(page), Contains("asleep"));
        CHECK_THAT(between(page, "<h3>asleep", "</article>"), Contains("<td>A5</td>"));
    }
    SECTION("a wrong bias") {
        const std::string page = page_after(5us, {0xA3});
        CHECK_THAT(steps(page),
                   Contains("it is 1/7, and 1/65 duty has its best contrast near 1/9"));
        CHECK_THAT(between(page, "<h3>too-dark", "</article>"), Contains("<td>A3</td>"));
    }
}

TEST_CASE("the page says when the command that would mend a blank screen never came") {
    Chip chip = make_chip("st7586s");
    const HtmlReport report{chip};
    chip.write(1ms, Register::command, 0x29);
    chip.finish(1s);
    CHECK_THAT(between(report.page(), "<h3>asleep", "</article>"),
               Contains("No <b>sleep</b> command has come"));
}

TEST_CASE("the page stays small with a million findings and commands, and keeps what matters") {
    constexpr int count = 1'000'000 / thinning;
    Chip chip = make_chip("nt7538");
    const HtmlReport report{chip};
    for (int n = 0; n < count; ++n) {
        const std::uint16_t nop = 0xE3;
        const std::uint16_t code = n == 0                ? 0x2F
                                   : n == count / 2 - 2  ? 0xA1
                                   : n == count / 2      ? 0xF8
                                   : n == count / 10 * 7 ? 0xA7
                                   : n == count - 1      ? 0xAF
                                                         : nop;
        chip.write(n * 1us, Register::command, code);
        chip.check_interval(n * 1us, Rule::write_active, 10ns);
    }
    chip.finish(2s);

    const std::string page = report.page();
    CHECK(page.size() < 100'000);
    CHECK_THAT(card(page, "write-active"),
               Contains(thinning == 1 ? "1,000,000 times" : "100,000 times") &&
                   Contains("measured 10 ns"));
    const std::string listing = between(page, "</details>", "</section>");
    CHECK_THAT(listing, Contains("<td>2F</td>") && Contains("<td>A1</td>") &&
                            Contains("<td>F8</td>") && Contains("<td>AF</td>"));
    CHECK(occurrences(listing, "lines left out") == 2);
    CHECK_THAT(listing, !Contains("<td>A7</td>"));
    CHECK_THAT(between(page, "<details>", "</details>"), Contains("<td>A7</td>"));
}

TEST_CASE("a page tells of a silent bus, and is refused once the chip is gone") {
    auto bench = std::make_unique<SpiBench>();
    const HtmlReport report{bench->chip};
    bench->reset();
    bench->finish();
    CHECK_THAT(steps(report.page()), Contains("No word reached the chip"));
    bench.reset();
    CHECK_THROWS_WITH(report.page(), Contains("destroyed"));
}

/// Runs in the page once it has loaded, and leaves what it found in an attribute.
constexpr std::string_view probe = R"(<script>addEventListener('load', () => {
  const all = selector => [...document.querySelectorAll(selector)];
  const outside = text => {
    const box = text.getBoundingClientRect(), svg = text.ownerSVGElement.getBoundingClientRect();
    return box.left < svg.left - 1 || box.right > svg.right + 1 || box.bottom > svg.bottom + 1;
  };
  const junit = new DOMParser().parseFromString(document.querySelector('textarea').value, 'text/xml');
  const name = '<img src=x>&"\'\\x1B\\x0A\\xFF\u00E9';
  document.body.dataset.found = Object.entries({
    images: all('img').map(image => image.naturalWidth + 'x' + image.naturalHeight),
    diagrams: all('svg').filter(svg => svg.getBoundingClientRect().height > 40).length,
    clipped: all('svg text').filter(outside).length,
    deadLinks: all('a').filter(link => !document.getElementById(link.getAttribute('href').slice(1))).length,
    fetched: performance.getEntriesByType('resource').length,
    sideways: document.documentElement.scrollWidth > innerWidth,
    names: all('#source, dt, dd').filter(element => element.textContent == name).length,
    junit: !junit.querySelector('parsererror') && junit.querySelector('testsuite').getAttribute('name') == name,
  }).map(pair => pair.join('=')).join(' ');
})</script>)";

// Hidden, so that CMakeLists.txt can add it as a test that may be skipped.
TEST_CASE("the page works in Chromium", "[.browser]") {
    const char* const setting = std::getenv("LCDSIM_CHROMIUM");
    const std::string chromium = setting != nullptr ? setting : "chromium";
    if (std::system(fmt::format("command -v '{}' >/dev/null", chromium).c_str()) != 0) {
        WARN("Skipped: no Chromium. Install it, or name it in LCDSIM_CHROMIUM.");
        return;
    }
    SpiBench bench{25ns};
    const HtmlReport report{bench.chip};
    bench.reset(10ns);
    bench.now += 100ns;
    bench.command({0xE3, 0xE3, 0xE3});
    bench.light_up();
    bench.command({0x20, 0x81, 0x00});
    bench.chip.add_finding(bench.now, Rule::read_mismatch, awkward_name);
    bench.finish();
    const RunInfo run{awkward_name, {{awkward_name, awkward_name}}};

    // The probe takes the place of the page's security policy, so that escaping is tested alone.
    std::string page = report.page(run);
    const std::size_t policy = page.find("<meta http-equiv");
    page.replace(policy, page.find('>', policy) + 1 - policy, probe);
    page +=
        "<textarea hidden>" + detail::markup_lines(junit_report(bench.chip, run)) + "</textarea>";
    const Scratch scratch;
    std::ofstream{scratch / "page.html"} << page;

    const int width = GENERATE(1200, 500);
    const int status = std::system(
        fmt::format("'{}' --headless --disable-gpu --disable-quic --no-first-run "
                    "--disable-background-networking "
                    "--disable-component-update --disable-sync --host-resolver-rules='MAP * "
                    "~NOTFOUND' {} --window-size={},900 "
                    "--user-data-dir='{}' --dump-dom 'file://{}' >'{}' 2>'{}'",
                    chromium, geteuid() == 0 ? "--no-sandbox" : "", width, scratch / "profile",
                    scratch / "page.html", scratch / "dom", scratch / "log")
            .c_str());
    INFO(read_file(scratch / "log"));
    REQUIRE(status == 0);
    // Five timing rules, and the gauge of the faint glass.
    CHECK(between(read_file(scratch / "dom"), "data-found=\"", "\"") ==
          "images=132x65 diagrams=7 clipped=0 deadLinks=0 fetched=0 sideways=false names=3 "
          "junit=true");
}

} // namespace
} // namespace lcdsim::test
