// The controller of the NT7538 and its relatives. A FamilyMember says how each differs.
#pragma once

#include "chips/nt7538_family/member.hpp"
#include "chips/volume_control.hpp"
#include "core/controller_of.hpp"

namespace lcdsim::detail {

/// A register that a member has no command for stays at its reset value.
class FamilyController final : public ControllerOf<FamilyController> {
public:
    static constexpr int columns = 132;
    static constexpr int lines = 64;
    static constexpr int icon_page = 8;

    enum class Role : std::uint8_t { master, slave };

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

    /// What only a full reset restores.
    struct Hard {
        bool display_on = false;
        bool inverse = false;
        bool all_on = false;
        bool seg_reversed = false;
        bool low_bias = false;
        int power = 0;
        int booster_stages = 0;

        bool slow_oscillator = false;
        bool partial = false;
        int partial_duty = 0; ///< An index into FamilyMember::duties.
        int partial_bias = 9;
        int partial_start = 0;
        bool n_line_inversion = false;
        int n_lines = 13;

        bool other_gradient = false;
        bool column_wraps = false;
        bool page_wraps = false;
    };

    /// `duty` is one of the member's, which must outlive the controller.
    FamilyController(const FamilyMember& member, int duty, Role role = Role::master);

    [[nodiscard]] const FamilyMember& member() const { return *member_; }
    [[nodiscard]] bool is_slave() const { return role_ == Role::slave; }

    /// The duty that is being scanned.
    [[nodiscard]] const FamilyMember::Duty& duty() const {
        return member_->duties[at(hard.partial ? hard.partial_duty : strapped_duty_)];
    }

    /// The capacitors decide, where the board has any and states them.
    [[nodiscard]] int booster_stages() const {
        return config().supply.booster_stages.value_or(hard.booster_stages);
    }

    void set_page(int page);
    void set_column(int column);
    void set_partial_duty(int index);
    void write_ram(std::uint16_t word);
    std::size_t write_plain(const std::uint8_t* bytes, std::size_t count);

    [[nodiscard]] Strapping strapping() const override;
    [[nodiscard]] Remedies remedies() const override;
    [[nodiscard]] std::vector<Mending> mendings(Adjustment adjustment, int rows) const override;
    [[nodiscard]] std::string_view remark_on_unknown(int /*code*/) const override {
        return member_->remark_on_unknown;
    }
    void reset() override;
    [[nodiscard]] std::uint8_t status(bool resetting) const override;
    ReadResult load() override;
    [[nodiscard]] Address address() const override { return {soft.column, soft.page}; }
    void decode_row(const Memory& memory, int row, std::uint8_t* codes) const override;
    void configure(ScanSetup& setup) override;
    [[nodiscard]] RegisterValues own_registers() const override;
    void archive_registers(Archive& archive) override;

    Soft soft;
    Hard hard;

private:
    void on_end(Ending ending) override;
    [[nodiscard]] bool mirrors_writes() const override {
        return hard.seg_reversed && member_->mirror == FamilyMember::Mirror::on_access;
    }

    [[nodiscard]] bool has_command(std::uint8_t code) const;
    [[nodiscard]] bool address_exists() const {
        return soft.page <= icon_page && soft.column < columns;
    }
    [[nodiscard]] std::uint8_t& cell(int column) {
        return ram_[at(soft.page * columns + (mirrors_writes() ? columns - 1 - column : column))];
    }

    /// Returns false where the column has stopped.
    bool advance_column();

    /// The icon page has only D0.
    [[nodiscard]] std::uint8_t existing_bits(int word) const {
        return byte(soft.page == icon_page ? word & 1 : word);
    }
    [[nodiscard]] int strapped_lines() const {
        return member_->duties[at(strapped_duty_)].lines - 1;
    }
    void lay_out(FrameLayout& layout) const;
    [[nodiscard]] double v0(int ratio, int volume) const;
    [[nodiscard]] SupplySetup supply() const;
    [[nodiscard]] Remedy more_stages() const;
    [[nodiscard]] Remedy waking() const;
    [[nodiscard]] bool ram_is_symmetric() const;
    void check_drained() const;

    const FamilyMember* member_;
    int strapped_duty_; ///< An index into FamilyMember::duties.
    Role role_;

    // For FamilyMember::only_reset_drains.
    bool charged_ = false;           ///< The LCD supply has run since the last reset.
    Time draining_since_ = long_ago; ///< When a reset last came during a sleep with that charge.
};

} // namespace lcdsim::detail
