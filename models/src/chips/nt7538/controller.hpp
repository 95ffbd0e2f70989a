#pragma once

#include "chips/volume_control.hpp"
#include "core/controller_of.hpp"

namespace lcdsim::detail {

class Nt7538Controller final : public ControllerOf<Nt7538Controller> {
public:
    static constexpr int columns = 132;
    static constexpr int lines = 64;
    static constexpr int icon_page = 8;
    static constexpr int max_booster_stages = 5;

    /// The most booster stages that this VDD2 allows.
    static constexpr int most_stages(double vdd2) { return vdd2 <= 2.8 ? 5 : vdd2 <= 3.3 ? 4 : 3; }

    /// What the reset command restores, as well as the reset pin.
    struct Soft {
        int start_line = 0;
        int page = 0;
        int column = 0;
        bool last_column_written = false;
        bool modifying = false;
        int modify_column = 0;
        bool com_reversed = false;
        VolumeControl regulator{4};
        ScanSetup::Indicator indicator = ScanSetup::Indicator::off;
    };

    /// What only the reset pin restores.
    struct Hard {
        bool display_on = false;
        bool inverse = false;
        bool all_on = false;
        bool seg_reversed = false;
        bool low_bias = false;
        int power = 0;
        bool slow_oscillator = false;
        bool partial = false;
        int partial_duty = 4; ///< An index into `duties`.
        int partial_bias = 9;
        int partial_start = 0;
        bool n_line_inversion = false;
        int n_lines = 13;
    };

    struct Duty {
        int duty;
        int bias;
        int low_bias;      ///< After A3h, where the straps select this duty.
        int clock_divider; ///< From the oscillator to CL.
    };
    static constexpr std::array<Duty, 5> duties{
        {{9, 4, 4, 44}, {17, 5, 5, 22}, {33, 6, 5, 12}, {49, 8, 6, 8}, {65, 9, 7, 6}}};

    /// `duty` is 33, 49 or 65.
    Nt7538Controller(int duty, bool slave);

    static const CommandTable<Nt7538Controller>& command_table();

    void set_page(int page);
    void set_column(int column);
    void set_partial_duty(int index);
    void write_ram(std::uint16_t word);
    std::size_t write_plain(const std::uint8_t* bytes, std::size_t count);
    [[nodiscard]] std::size_t quiet_words() const override;

    [[nodiscard]] Strapping strapping() const override;
    [[nodiscard]] Remedies remedies() const override;
    [[nodiscard]] std::string mending(Adjustment adjustment, int rows) const override;
    void reset() override;
    [[nodiscard]] std::uint8_t status(bool resetting) const override;
    ReadResult load() override;
    [[nodiscard]] Address address() const override { return {soft.column, soft.page}; }
    void decode_row(const Memory& memory, int row, std::uint8_t* codes) const override;
    void configure(ScanSetup& setup) override;
    void archive_registers(Archive& archive) override;

    Soft soft;
    Hard hard;

private:
    void on_end(Ending ending) override;
    void rate(ScanSetup& setup) const;

    [[nodiscard]] bool address_exists() const {
        return soft.page <= icon_page && soft.column < columns;
    }
    [[nodiscard]] std::uint8_t& cell() { return ram_[at(soft.page * columns + soft.column)]; }

    /// The icon page has only D0.
    [[nodiscard]] std::uint8_t existing_bits(int word) const {
        return byte(soft.page == icon_page ? word & 1 : word);
    }
    [[nodiscard]] int strapped_lines() const { return duties[at(strapped_duty_)].duty - 1; }
    [[nodiscard]] int pad_of(int line) const;
    [[nodiscard]] FrameLayout layout(int duty) const;
    [[nodiscard]] SupplySetup supply() const;

    int strapped_duty_; ///< An index into `duties`.
    bool slave_;
};

} // namespace lcdsim::detail
