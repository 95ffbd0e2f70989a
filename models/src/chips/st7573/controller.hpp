#pragma once

#include "core/controller_of.hpp"

namespace lcdsim::detail {

class St7573Controller final : public ControllerOf<St7573Controller> {
public:
    static constexpr int columns = 132;
    static constexpr int lines = 32;
    static constexpr int icon_page = 4;

    /// The half of the X address that came last.
    enum class Nibble : std::uint8_t { none, high, lone_low };

    struct Registers {
        int x = 0;
        int y = 0;
        Nibble last_nibble = Nibble::none;
        bool modifying = false;
        int modify_x = 0;
        int modify_y = 0;

        bool my = false;
        bool xd = true;
        bool power_down = true;
        bool vertical = false;
        bool extended = false;
        bool d = false;
        bool e = false;

        int frame_rate = 3;
        int scanned_lines = lines;
        int part = 0;
        int start_line = 0;
        int booster_stages = 3;
        int bias = 7;
        int vop = 0;
    };

    St7573Controller(bool msb_on_top, bool high_v0_range)
        : ControllerOf{at((icon_page + 1) * columns)}, msb_on_top_{msb_on_top},
          high_v0_range_{high_v0_range} {}

    static const CommandTable<St7573Controller>& command_table();

    void write_ram(std::uint16_t word);
    std::size_t write_plain(const std::uint8_t* bytes, std::size_t count);

    [[nodiscard]] Strapping strapping() const override;
    [[nodiscard]] Remedies remedies() const override;
    [[nodiscard]] std::vector<Mending> mendings(Adjustment adjustment, int rows) const override;
    [[nodiscard]] Mending end_of_all_on() const override;
    void reset() override { r = {}; }
    [[nodiscard]] int instruction_page() const override { return r.extended ? 1 : 0; }
    [[nodiscard]] std::uint8_t status(bool resetting) const override;
    ReadResult load() override;
    [[nodiscard]] Address address() const override { return {r.x, r.y}; }
    void decode_row(const Memory& memory, int row, std::uint8_t* codes) const override;
    void configure(ScanSetup& setup) override;
    [[nodiscard]] RegisterValues own_registers() const override;
    void archive_registers(Archive& archive) override;

    Registers r;

private:
    void on_command(std::uint8_t code) override;
    void on_end(Ending ending) override;
    [[nodiscard]] bool mirrors_writes() const override { return !r.xd; }

    [[nodiscard]] bool address_exists() const { return r.x < columns && r.y <= icon_page; }
    [[nodiscard]] std::uint8_t& cell() {
        return ram_[at(r.y * columns + (r.xd ? r.x : columns - 1 - r.x))];
    }
    [[nodiscard]] int bit_of(int row) const;
    [[nodiscard]] double v0(int vop) const;
    void step();

    /// The code that keeps the directions as they are, with PD and H clear.
    [[nodiscard]] int function_set() const;
    [[nodiscard]] Mending with_h(int h, Mending mending) const;

    bool msb_on_top_;
    bool high_v0_range_;
};

} // namespace lcdsim::detail
