// Frames over the pins, with and without violations, and how the cost scales.
#include "boards.hpp"

#include <fmt/core.h>

#include <deque>
#include <malloc.h>

namespace lcdsim::bench {
namespace {

/// Makes every clock or strobe of the same traffic a violation.
void tighten(Board& board) {
    Chip& chip = board.lcd->chip();
    const Rule rule = is_parallel(chip.config().bus) ? Rule::write_active : Rule::clock_high;
    board.lcd->set_reporting(false);
    chip.set_rule(rule, {true, {}, 2 * chip.bus_spec().limit(rule)->minimum});
}

class PinSuite final : public Suite {
public:
    PinSuite(const ChipType& type, Bus bus)
        : name_{type.name()}, bus_{to_string(bus)}, clean_{type, bus}, faulty_{type, bus},
          idle_{type, bus, Board::Load::listener} {}

    void run() override {
        clean_.start_up();
        faulty_.start_up();
        tighten(faulty_);
        const double bytes = clean_.frame.bytes;
        const Work clean = [&] { clean_.send_frame(); };
        const double seconds =
            compare({fmt::format("pins, {}", bus_), name_, "byte", bytes, at_most(1.3)}, clean,
                    [&] { idle_.send_frame(); });
        compare(
            {fmt::format("violations, {}", bus_), name_, "byte", bytes, at_most(1.2)},
            [&] { faulty_.send_frame(); }, clean);

        const std::uint64_t before = allocations();
        const double simulated = simulated_seconds(clean);
        faulty_.send_frame();
        const auto allocated = static_cast<double>(allocations() - before);
        note(fmt::format("allocations, {}", bus_), name_, allocated / bytes / 2,
             "per byte, the kernel's included");
        note(fmt::format("speed, {} pins", bus_), name_, simulated / seconds, "simulated s per s");
        clean_.expect_clean();
        if (static_cast<double>(faulty_.lcd->chip().findings().at(0).count) < bytes) {
            throw Error{"the violations were not counted"};
        }
    }

private:
    std::string_view name_;
    std::string_view bus_;
    Board clean_;
    Board faulty_;
    Board idle_;
};

double heap_kilobytes() {
    const struct mallinfo2 heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd) / 1024;
}

class ScalingSuite final : public Suite {
public:
    explicit ScalingSuite(const ChipType& type) : name_{type.name()} {
        const double before = heap_kilobytes();
        for (int n = 0; n < times; ++n) {
            boards_.emplace_back(type, Bus::i8080);
        }
        kilobytes_each_ = (heap_kilobytes() - before) / times;
    }

    void run() override {
        for (Board& board : boards_) {
            board.start_up();
        }
        Board& first = boards_.front();
        const auto row = [&](const char* work) {
            return Row{work, name_, "run", 1, at_most(1.15 * times)};
        };
        const Work once = [&] { first.send_frame(); };
        const Work often = [&] {
            for (int n = 0; n < times; ++n) {
                first.send_frame();
            }
        };
        compare(row("ten times the traffic"), often, once);
        compare(
            row("ten times the displays"), [&] { send_to_all(); }, once);
        tighten(first);
        compare(row("ten times the findings"), often, once);

        const double before = heap_kilobytes();
        often();
        note("heap growth in ten frames", name_, heap_kilobytes() - before, "KB");
        note("memory", name_, kilobytes_each_,
             "KB for a module, its Harness, its master and a frame to send");
    }

private:
    static constexpr int times = 10;

    void send_to_all() {
        sc_core::sc_join all;
        for (Board& board : boards_) {
            all.add_process(sc_core::sc_spawn([&board] { board.send_frame(); }));
        }
        all.wait();
    }

    std::string_view name_;
    std::deque<Board> boards_;
    double kilobytes_each_ = 0;
};

} // namespace

std::unique_ptr<Suite> pin_suite(const ChipType& type, Bus bus) {
    return std::make_unique<PinSuite>(type, bus);
}
std::unique_ptr<Suite> scaling_suite(const ChipType& type) {
    return std::make_unique<ScalingSuite>(type);
}

} // namespace lcdsim::bench
