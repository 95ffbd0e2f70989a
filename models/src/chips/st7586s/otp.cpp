#include "chips/st7586s/otp.hpp"

#include "base/archive.hpp"

namespace lcdsim::detail {

using namespace std::chrono_literals;

constexpr std::string_view keep_extb_low = "hold EXTB low (extb=0) from before E0h until after E1h";

void St7586sOtp::open(const Controller& chip, Access access) {
    control_.access = access;
    control_.opened = chip.start_of_wait();
    control_.triggered = long_ago;
}

void St7586sOtp::close(const Controller& chip) {
    chip.expect_wait(control_.triggered, control_.access == Access::write ? 100ms : 20ms,
                     "E1h closed the OTP {} after the write or read began; it takes {}",
                     "wait {1} after E2h or E3h before sending E1h");
    const bool burned = control_.access == Access::write && control_.triggered != long_ago;
    chip.in_sequence(!burned || !chip.is_high(Pin::extb),
                     "EXTB rose before E1h ended the programming", keep_extb_low);
    control_.access = Access::closed;
    control_.triggered = long_ago;
}

void St7586sOtp::expect_closed(const Controller& chip, std::string_view event) const {
    if (control_.access != Access::closed) {
        chip.warn(Rule::sequence,
                  {"{} while E0h had the OTP open",
                   "finish the flow first: send E1h, 20 ms after E3h or 100 ms after E2h"},
                  event);
    }
}

void St7586sOtp::program(const Controller& chip, Contents contents) {
    if (chip.in_sequence(control_.selected && control_.timed && control_.access == Access::write,
                         "E2h programs nothing unless E4h 59h, E5h 0Fh and E0h 20h come first",
                         "send E4h 59h, E5h 0Fh and E0h 20h, wait 100 ms, and then send E2h") &&
        chip.in_sequence(!chip.is_high(Pin::extb), "E2h programs nothing while EXTB is high",
                         keep_extb_low) &&
        chip.in_sequence(
            !contents_, "E2h programs nothing, since the OTP is already used",
            "send E2h only once in a chip's life; C7h changes the offset without it")) {
        chip.expect_wait(control_.opened, 100ms, "E2h came {} after E0h; the OTP needs {}",
                         "wait {1} between E0h 20h and E2h");
        control_.triggered = chip.start_of_wait();
        contents_ = contents;
    }
}

bool St7586sOtp::begin_read(const Controller& chip) {
    if (!chip.in_sequence(control_.access == Access::read,
                          "E3h reads nothing unless E0h 00h comes first",
                          "send E0h 00h, wait 10 ms, and then send E3h")) {
        return false;
    }
    chip.expect_wait(control_.opened, 10ms, "E3h came {} after E0h; the OTP needs {}",
                     "wait {1} between E0h 00h and E3h");
    control_.triggered = chip.start_of_wait();
    return true;
}

void St7586sOtp::archive(Archive& archive) {
    bool programmed = contents_.has_value();
    Contents contents = contents_.value_or(Contents{});
    archive.fields(programmed, contents.vop_offset, contents.n_line, control_.selected,
                   control_.timed);
    contents_ = programmed ? std::optional{contents} : std::nullopt;
    archive.field(control_.access, Access::closed, Access::write);
    archive.moment(control_.opened);
    archive.moment(control_.triggered);
}

} // namespace lcdsim::detail
