#pragma once

#include "chips/st7586s/otp.hpp"
#include "chips/st7586s/thermal.hpp"
#include "chips/window.hpp"
#include "core/controller_of.hpp"

namespace lcdsim::detail {

class St7586sController final : public ControllerOf<St7586sController> {
public:
    static constexpr int columns = 128;
    static constexpr int pixels_per_column = 3;
    static constexpr int lines = 160;

    enum class Fill : std::uint8_t { none, all_off, all_on };

    /// What the reset command leaves alone.
    struct Kept {
        bool flips_rows = false;
        bool flips_columns = false;
        bool swaps_pixels = false;
        bool auto_read = true;
    };

    /// Where a stream of two pixels a byte stands inside a column of three.
    struct NibbleStream {
        int codes = 0; ///< The pixels that were written last, the newest lowest.
        int written = 0;
        int read = 0;
    };

    struct Registers {
        Window window{{0, columns - 1}, {0, lines - 1}};
        bool interface_enabled = false;
        bool nibbles = false;
        bool modifying = false;
        bool opened = false; ///< DDRAM was accessed since the reset.
        NibbleStream stream;

        bool asleep = true;
        bool display_on = false;
        Time turned_off_at = long_ago;
        bool inverse = false;
        bool monochrome = false;
        Fill fill = Fill::none;
        bool partial = false;
        bool partial_prepared = false;
        int partial_first = 0;
        int partial_last = lines - 1;
        int scroll_top = 0;
        int scroll_height = lines;
        int start_line = 0;
        int duty = lines;
        int first_com = 0;
        int n_line = 0x8C;
        int clock_shift = 0;

        bool analog_enabled = false;
        int vop = 0x142;
        int vop_high_sent = 0x01; ///< With the bits that are ignored.
        int vop_offset = 0;
        int vop_steps = 0;
        int bias = 10;
        int booster_stages = 8;
        St7586sThermal thermal;
    };

    St7586sController(const St7586sOtp& otp_at_start, bool extb)
        : ControllerOf{at(columns * lines)}, otp{otp_at_start}, extb_{extb} {}

    static const CommandTable<St7586sController>& command_table();

    void reset_registers();
    void load_otp();
    void open_stream();
    void expect_analog_control() const;
    void write_ram(std::uint16_t word);
    std::size_t write_plain(const std::uint8_t* bytes, std::size_t count);

    [[nodiscard]] Strapping strapping() const override;
    [[nodiscard]] Remedies remedies() const override;
    [[nodiscard]] std::vector<Mending> mendings(Adjustment adjustment, int rows) const override;
    [[nodiscard]] Mending end_of_all_on() const override;
    void reset() override;
    [[nodiscard]] std::string_view remark_on_unknown(int code) const override;
    ReadResult load() override;
    [[nodiscard]] Address address() const override;
    [[nodiscard]] bool modifying() const override { return r.modifying; }
    [[nodiscard]] std::vector<std::uint8_t> nonvolatile() const override;
    void decode_row(const Memory& memory, int row, std::uint8_t* codes) const override;
    void configure(ScanSetup& setup) override;
    [[nodiscard]] RegisterValues own_registers() const override;
    void archive_registers(Archive& archive) override;

    Kept kept;
    Registers r;
    St7586sOtp otp;

private:
    void on_command(std::uint8_t code) override;
    void on_end(Ending ending) override;
    void rate(ScanSetup& setup) const;

    // ddram.cpp
    void end_stream(std::string_view cause);
    void check_monochrome_picture() const;
    [[nodiscard]] bool shows_monochrome() const { return r.monochrome && r.display_on; }

    /// Null outside DDRAM.
    std::uint8_t* cell(const Window& window);
    void write_column(std::uint8_t pixels);
    void write_pixel(int code);
    ReadResult read_column(const Window& window);
    ReadResult read_nibbles();

    [[nodiscard]] double v0(int vop) const;
    [[nodiscard]] FrameLayout layout() const;

    bool extb_;
};

} // namespace lcdsim::detail
