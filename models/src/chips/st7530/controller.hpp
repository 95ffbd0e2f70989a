#pragma once

#include "chips/st7530/pixel_format.hpp"
#include "chips/window.hpp"
#include "core/controller_of.hpp"

namespace lcdsim::detail {

class St7530Controller final : public ControllerOf<St7530Controller> {
public:
    static constexpr int segs = 256;
    static constexpr int lines = 160;
    static constexpr int max_booster_stages = 8;
    static constexpr int least_vpr = 5;
    static constexpr int most_vpr = 410;
    static constexpr int block_lines = 4;
    static constexpr int last_block = lines / block_lines - 1;

    enum class ScrollMode : std::uint8_t { centre, top, bottom, whole };
    enum class Weighting : std::uint8_t { off, always, at_edges };
    enum class StatusSource : std::uint8_t { flags, volume_low, volume_high };
    enum class EepromAccess : std::uint8_t { closed, read, write };

    /// How far the flow of 7Ch or 7Dh, a status read and 25h has come.
    enum class Readout : std::uint8_t { none, asked, read };

    /// Whether ABh has come, and if so whether AAh has changed the area since.
    enum class ScrollStart : std::uint8_t { unset, current, stale };

    using GrayTable = std::array<std::uint8_t, 16>;
    static constexpr GrayTable even_ramp{0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30};

    /// The way from the bus to DDRAM.
    struct Input {
        Window window;
        PixelFormat::Depth depth = PixelFormat::Depth::colours_65k;
        bool flips_lines = false;
        bool flips_columns = false;
        bool along_column = false;
        bool swaps_colours = false;
        bool modifying = false;
        bool dithering = false;
        Weighting weighting = Weighting::off;
        int weight = 3; ///< In eighths.
        int edge = 16;

        std::uint32_t written_bits = 0;
        int words_written = 0;
        int words_read = 0;
        Colour previous{}; ///< The pixel written last.
    };

    struct Scroll {
        ScrollMode mode = ScrollMode::whole;
        int top = 0;                 ///< The first block of DDRAM that moves.
        int bottom = last_block;     ///< The last block of DDRAM that moves.
        int last_shown = last_block; ///< The last block of the screen that shows them.
        int start = 0;

        [[nodiscard]] bool moves(int block) const { return block >= top && block <= bottom; }
    };

    /// What the checks of the flows remember.
    struct Flows {
        Readout readout = Readout::none;
        bool area_set = false;
        ScrollStart scroll_start = ScrollStart::unset;
        std::array<std::uint8_t, 2> volume_sent{}; ///< With the bits that are ignored.
    };

    struct Registers {
        bool extended = false;
        StatusSource status_source = StatusSource::flags;
        EepromAccess eeprom_access = EepromAccess::closed;

        bool display_on = false;
        bool inverse = false;
        bool asleep = true;
        bool oscillator_on = false;
        bool timing_set = false;
        bool clock_halved = true;
        int duty = block_lines;
        int n_line = 10;
        bool free_inversion = false;
        int com_scan = 0;
        bool partial = false;
        int partial_first = 0;
        int partial_last = 0;
        Scroll scroll;
        std::array<GrayTable, 2> gray_tables{even_ramp, even_ramp};

        int power = 0;
        Time powered_at = long_ago;
        int vpr = 257;
        int vcon = 0;
        int oscillator = 0;
        int bias = 12;
    };

    struct Straps {
        bool sprd = false;
        int address = 0;
        int word_bits = 8;
    };

    St7530Controller(Straps straps, std::optional<std::uint8_t> stored_vcon)
        : ControllerOf{at(segs * lines)}, eeprom{stored_vcon}, straps_{straps} {}

    static const CommandTable<St7530Controller>& command_table();

    [[nodiscard]] int columns() const { return straps_.sprd ? segs : segs / 3; }
    [[nodiscard]] bool has_clock() const {
        return r.oscillator_on || config().clock.source != Clock::Source::internal;
    }

    /// Whether two parameters give a span that ends no later than `highest`.
    bool is_span(Call& c, int first, int last, int highest) const;

    void write_ram(std::uint16_t word);
    std::size_t write_plain(const std::uint8_t* bytes, std::size_t count);

    [[nodiscard]] Strapping strapping() const override;
    [[nodiscard]] Remedies remedies() const override;
    [[nodiscard]] std::vector<Mending> mendings(Adjustment adjustment, int rows) const override;
    void reset() override;
    [[nodiscard]] int instruction_page() const override { return r.extended ? 1 : 0; }
    [[nodiscard]] std::uint8_t status(bool resetting) const override;
    ReadResult load() override;
    [[nodiscard]] Address address() const override;
    [[nodiscard]] bool modifying() const override { return input.modifying; }
    [[nodiscard]] std::vector<std::uint8_t> nonvolatile() const override;
    void decode_row(const Memory& memory, int row, std::uint8_t* codes) const override;
    void configure(ScanSetup& setup) override;
    [[nodiscard]] RegisterValues own_registers() const override;
    void archive_registers(Archive& archive) override;

    Input input;
    Registers r;
    Flows flows;
    std::optional<std::uint8_t> eeprom;

private:
    // checks.cpp
    void on_command(std::uint8_t code) override;
    void on_status_read() override;
    void on_end(Ending ending) override;
    void end_readout(bool by_nop);
    void rate(ScanSetup& setup) const;

    // areas.cpp
    void enter_partial(Call& c);
    void set_scroll_area(Call& c);
    void take_scroll_area(const Scroll& area);
    void set_scroll_start(Call& c);
    [[nodiscard]] int row_on(int line) const;
    void judge_areas(ScanSetup& setup) const;

    // ddram.cpp
    void end_stream(std::string_view cause);
    [[nodiscard]] PixelFormat format() const { return {input.depth, straps_.word_bits}; }
    [[nodiscard]] std::uint8_t* pixel_dots();
    [[nodiscard]] int sprd_channel() const;
    [[nodiscard]] bool reverses_stripes() const {
        return input.swaps_colours != input.flips_columns;
    }
    [[nodiscard]] int weighted(const Colour& colour, int channel) const;
    void write_pixel(const Colour& colour);
    Colour read_pixel();
    void step();
    void archive_input(Archive& archive);

    [[nodiscard]] int volume(int vpr) const;
    [[nodiscard]] double v0(int vpr) const { return 3.6 + 0.04 * volume(vpr); }
    [[nodiscard]] int com_on(int line) const;
    [[nodiscard]] GrayScale gray_scale() const;

    Straps straps_;
};

} // namespace lcdsim::detail
