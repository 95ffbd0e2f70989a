// Dumps of SPI traffic. Each side counts what it adds to the same run without a dump, file
// included.
#include "boards.hpp"

#include <lcdsim/waveform.hpp>

#include <filesystem>
#include <unistd.h>

namespace lcdsim::bench {
namespace {

using namespace sc_core;

class WaveformSuite final : public Suite {
public:
    explicit WaveformSuite(const ChipType& type)
        : name_{type.name()}, bare_{type, Bus::spi4}, wired_{type, Bus::spi4},
          pads_{sc_gen_unique_name("pad"), wired_.lcd->chip().geometry().pad_count()},
          folder_{std::filesystem::temp_directory_path() /
                  ("lcdsim-bench-" + std::to_string(getpid()))} {
        auto pad = pads_.begin();
        for (auto* ports : {&wired_.lcd->seg, &wired_.lcd->com}) {
            for (InOut<double>& port : *ports) {
                port(*pad++);
            }
        }
        if (pad != pads_.end()) {
            wired_.lcd->coms(*pad);
        }
        // Strips of a large display are cut short, since sc_trace would take minutes over them.
        for (Board* board : {&bare_, &wired_}) {
            Frame& frame = board->frame;
            frame.bytes = 0;
            for (Frame::Strip& strip : frame.strips) {
                strip.words.resize(std::min(strip.words.size(), 4096 / frame.strips.size()));
                frame.bytes += static_cast<double>(strip.words.size());
            }
        }
    }

    void run() override {
        std::filesystem::create_directory(folder_);
        prepare(bare_);
        const Work plain = [&] { bare_.send_frame(); };
        simulated_ = simulated_seconds(plain);
        measure("VCD of the bus", 10, {}, plain, [&] { trace(bare_); });

        // Bound pads cost kernel events, so that chip is held in reset while it is not measured.
        prepare(wired_);
        const std::vector<std::uint8_t> showing = wired_.lcd->chip().save();
        const auto with_wired = [&](const Work& work) {
            return [&, work] {
                wired_.lcd->chip().restore(from_sc_time(sc_time_stamp()), showing);
                work();
                wired_.lcd->chip().set_reset({}, true);
            };
        };
        const Work bound = with_wired([&] { wired_.send_frame(); });
        note("speed, all pads bound", name_, simulated_ / seconds_of(bound), "simulated s per s");
        measure("VCD of all pads", 25, parse_pads("all", bare_.lcd->chip().geometry()), bound,
                with_wired([&] { trace(wired_); }));
        bare_.expect_clean();
        std::filesystem::remove_all(folder_);
    }

private:
    void measure(const std::string& work, double factor, const std::vector<Pad>& pads,
                 const Work& untraced, const Work& traced) {
        // What a dump adds is small, so it gets rounds of its own, and so more of them.
        const std::vector<double> ours =
            best_of({[&] { dump(pads); }, [&] { bare_.send_frame(); }});
        const std::vector<double> theirs = best_of({traced, untraced});
        print_row({work + ", added", name_, "byte", bare_.frame.bytes, faster_by(factor)},
                  ours[0] - ours[1], theirs[0] - theirs[1]);
        note("speed, " + work, name_, simulated_ / ours[0], "simulated s per s");
    }

    static void prepare(Board& board) {
        board.start_up();
        const std::vector<std::uint8_t> picture = noise(board.lcd->chip().ram().size());
        board.lcd->chip().poke_ram(0, picture.data(), picture.size());
        wait(50, SC_MS);
    }

    /// Neither side is to pay for removing the file of the round before.
    std::string new_stem() { return folder_ / std::to_string(files_++); }

    void dump(const std::vector<Pad>& pads) {
        WaveformOptions options;
        options.pads = pads;
        options.layout = false;
        Waveform waveform{*bare_.lcd, new_stem() + ".vcd", options};
        bare_.send_frame();
        waveform.close();
    }

    void trace(Board& board) {
        sc_trace_file* const file = sc_create_vcd_trace_file(new_stem().c_str());
        board.trace(file);
        for (std::size_t n = 0; &board == &wired_ && n < pads_.size(); ++n) {
            sc_trace(file, pads_[n], pads_[n].basename());
        }
        board.send_frame();
        sc_close_vcd_trace_file(file);
    }

    std::string_view name_;
    Board bare_;
    Board wired_;
    sc_vector<sc_signal<double>> pads_;
    std::filesystem::path folder_;
    int files_ = 0;
    double simulated_ = 0; ///< The seconds that a frame takes on the bus.
};

} // namespace

std::unique_ptr<Suite> waveform_suite(const ChipType& type) {
    return std::make_unique<WaveformSuite>(type);
}

} // namespace lcdsim::bench
