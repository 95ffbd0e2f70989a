#pragma once

#include "chips/volume_control.hpp"
#include "core/controller_of.hpp"

namespace lcdsim::detail {

class St7528Controller final : public ControllerOf<St7528Controller> {
public:
    static constexpr int planes = 4;
    static constexpr int levels = 16;
    static constexpr int icon_page = 16;

    /// The pulse width of each level in each of four frames, in the order of the commands.
    using Palette = std::array<std::uint8_t, std::size_t{levels} * max_frc_frames>;
    static Palette default_palette();

    /// The commons that are scanned, counted before SHL.
    struct Region {
        int first_com = 0;
        int lines = 0;
    };

    /// What the reset command restores, as well as the reset pin.
    struct Soft {
        int page = 0;
        int position = 0;        ///< Y9 to Y0: the column, then the plane.
        bool counted_up = false; ///< The position was reached by counting rather than set.
        bool modifying = false;
        int modify_position = 0;
        int start_line = 0;
        bool com_reversed = false;
        VolumeControl regulator;
        Palette palette = default_palette();
        int frc_frames = 4;
        int pwm_steps = 45;
    };

    /// What only the reset pin restores.
    struct Hard {
        bool extended = false;
        bool display_on = false;
        bool inverse = false;
        bool all_on = false;
        bool icon = false;
        bool seg_reversed = false;
        bool oscillator_on = false;
        bool asleep = false;
        Region requested;
        Region scanned; ///< The last request that fitted.
        int n_line = 0;
        int frame_rate = 0;
        int power = 0;
        int booster_stages = 3;
        int bias = 12;
    };

    struct Straps {
        bool wide = false;
        int address = 0;
        int identity = 0; ///< MF2 to DS0.
    };

    explicit St7528Controller(Straps straps);

    static const CommandTable<St7528Controller>& command_table();

    [[nodiscard]] int segs() const { return straps_.wide ? 160 : 132; }
    [[nodiscard]] int coms() const { return straps_.wide ? 100 : 128; }
    [[nodiscard]] bool page_exists() const;
    [[nodiscard]] bool fits(Region region) const {
        return region.first_com + region.lines <= coms();
    }
    void set_position(int position);
    void write_ram(std::uint16_t word);
    std::size_t write_plain(const std::uint8_t* bytes, std::size_t count);

    [[nodiscard]] Strapping strapping() const override;
    [[nodiscard]] Remedies remedies() const override;
    [[nodiscard]] std::vector<Mending> mendings(Adjustment adjustment, int rows) const override;
    [[nodiscard]] Mending end_of_all_on() const override;
    void reset() override;
    [[nodiscard]] int instruction_page() const override { return hard.extended ? 1 : 0; }
    [[nodiscard]] std::uint8_t status(bool resetting) const override;
    ReadResult load() override;
    [[nodiscard]] Address address() const override { return {soft.position / planes, soft.page}; }
    void decode_row(const Memory& memory, int row, std::uint8_t* codes) const override;
    void configure(ScanSetup& setup) override;
    [[nodiscard]] RegisterValues own_registers() const override;
    void archive_registers(Archive& archive) override;

    Soft soft;
    Hard hard;

private:
    void on_end(Ending ending) override;
    [[nodiscard]] bool mirrors_writes() const override { return hard.seg_reversed; }
    void rate(ScanSetup& setup) const;

    [[nodiscard]] bool column_exists() const { return soft.position < segs() * planes; }
    [[nodiscard]] std::uint8_t& cell();
    void report_lost_data() const;
    [[nodiscard]] GrayScale gray_scale() const;
    [[nodiscard]] Mending without_extension(Mending mending) const;
    [[nodiscard]] std::vector<Mending> ways_to_move_up(int rows) const;
    [[nodiscard]] double v0(int ratio, int volume) const;
    [[nodiscard]] SupplySetup supply() const;

    Straps straps_;
};

} // namespace lcdsim::detail
