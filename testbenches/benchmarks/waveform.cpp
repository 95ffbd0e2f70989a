// Dumps of SPI traffic. Both sides are timed whole: master, model and file.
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
          stem_{std::filesystem::temp_directory_path() /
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
        // Bound pads cost kernel events, so that chip is held in reset while it is not measured.
        const Chip& chip = bare_.lcd->chip();
        const double bytes = bare_.frame.bytes;
        prepare(bare_);
        const double seconds = compare(
            {"VCD of the bus", name_, "byte", bytes, faster_by(3)}, [&] { dump({}); },
            [&] { trace(bare_); });
        const double simulated = simulated_seconds([&] { bare_.send_frame(); });
        note("speed, VCD of the bus", name_, simulated / seconds, "simulated s per s");

        const std::vector<Pad> all = parse_pads("all", chip.geometry());
        const Work ours = [&] { dump(all); };
        note("speed, VCD of all pads", name_, simulated / seconds_of(ours), "simulated s per s");
        prepare(wired_);
        const std::vector<std::uint8_t> showing = wired_.lcd->chip().save();
        const auto with_wired = [&](const Work& work) {
            wired_.lcd->chip().restore(from_sc_time(sc_time_stamp()), showing);
            work();
            wired_.lcd->chip().set_reset({}, true);
        };
        with_wired([&] {
            note("speed, all pads bound", name_,
                 simulated / seconds_of([&] { wired_.send_frame(); }), "simulated s per s");
        });
        compare({"VCD of the bus and all pads", name_, "byte", bytes, faster_by(10)}, ours,
                [&] { with_wired([&] { trace(wired_); }); });
        bare_.expect_clean();
        std::filesystem::remove(stem_ + ".vcd");
    }

private:
    static void prepare(Board& board) {
        board.start_up();
        const std::vector<std::uint8_t> picture = noise(board.lcd->chip().ram().size());
        board.lcd->chip().poke_ram(0, picture.data(), picture.size());
        wait(50, SC_MS);
    }

    void dump(const std::vector<Pad>& pads) {
        WaveformOptions options;
        options.pads = pads;
        options.layout = false;
        Waveform waveform{*bare_.lcd, stem_ + ".vcd", options};
        bare_.send_frame();
        waveform.close();
    }

    void trace(Board& board) {
        sc_trace_file* const file = sc_create_vcd_trace_file(stem_.c_str());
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
    std::string stem_;
};

} // namespace

std::unique_ptr<Suite> waveform_suite(const ChipType& type) {
    return std::make_unique<WaveformSuite>(type);
}

} // namespace lcdsim::bench
