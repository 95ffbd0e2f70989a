// Waveforms of a chip at work: a VCD of its own, or signals in a trace file of the kernel.
#pragma once

#include <lcdsim/chip.hpp>
#include <lcdsim/display.hpp>
#include <lcdsim/tap_handle.hpp>
#include <lcdsim/types.hpp>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace sc_core {
class sc_trace_file;
}

namespace lcdsim {

class Device;

namespace detail {
struct DeviceLink;
}

/// What a dump holds.
struct WaveformOptions {
    /// The driver outputs to show, in volts; see parse_pads().
    std::vector<Pad> pads;

    /// The window of time to keep.
    Time from{};
    Time to = never;

    /// Keeps only this much time before and after each violation that is not waived.
    std::optional<Time> around_findings;

    /// False leaves out the bus pins, as a dump of a TLM target does by itself.
    bool pins = true;

    /// Also writes a GTKWave layout, at layout_path().
    bool layout = true;

    /// The name of the top scope; by default that of the module, or else of the chip.
    std::string scope;
};

/// Dumps a chip's pins, words, decoder, scan and findings as a VCD, which is gzipped if its name
/// ends in ".gz". The file appears when the dump is closed, which may be at any time.
class Waveform : public detail::TapHandle {
public:
    /// Starts at the chip's present time. Throws Error for bad options or an unwritable path.
    Waveform(Chip& chip, const std::string& path, const WaveformOptions& options = {});

    /// The same for a pin-level module or a TLM target.
    Waveform(Device& device, const std::string& path, const WaveformOptions& options = {});

    /// For the library's own use.
    Waveform(const detail::DeviceLink& device, const std::string& path,
             const WaveformOptions& options);

    /// Has the layout open on this stretch of time, and not on the first finding. It may be called
    /// until the dump is closed. A stretch that the dump does not hold is ignored.
    void open_at(Time from, Time to);

    /// Where the layout of a dump goes: "out.gtkw" for "out.vcd" or "out.vcd.gz". Empty for a dump
    /// to a device or a pipe, which gets none. Throws Error if the dump cannot be written.
    static std::string layout_path(const std::string& path);
};

/// Adds a model's pins, words, decoder, scan, findings and `pads` to a trace file of the kernel,
/// under the model's name. Call it before the simulation starts. Throws Error for a pad that the
/// chip lacks.
void trace(sc_core::sc_trace_file* file, Device& device, const std::vector<Pad>& pads = {});

} // namespace lcdsim
