#include "core/controller.hpp"

#include "base/archive.hpp"

#include <random>

namespace lcdsim::detail {

void Controller::lose_ram() {
    std::mt19937 noise{config().ram_seed};
    std::generate(ram_.begin(), ram_.end(),
                  [&] { return config().ram == RamFill::noise ? byte(noise()) : byte(0); });
    std::fill(written_.begin(), written_.end(), 0);
    written_mirrored_.reset();
}

std::size_t Controller::poke_ram(std::size_t offset, const std::uint8_t* bytes, std::size_t count) {
    offset = std::min(offset, ram_.size());
    count = std::min(count, ram_.size() - offset);
    std::copy_n(bytes, count, ram_.data() + offset);
    mark_written(ram_.data() + offset, count);
    return count;
}

void Controller::check_fixed_bits(const Call& call, int free, int fixed) const {
    const int taken = (call.parameter(0) & free) | fixed;
    in_range(call, taken == call.parameter(0),
             "{:02X}h {:02X}h alters bits that are fixed; it is taken as {:02X}h",
             call.parameter(0), taken);
}

bool Controller::in_sequence(bool kept, std::string_view message, std::string_view advice) const {
    if (!kept) {
        warn(Rule::sequence, {message, advice});
    }
    return kept;
}

void Controller::expect_wait(Time since, Time least, std::string_view message,
                             std::string_view advice) const {
    if (!late_ && now_ - since < least) {
        warn(Rule::sequence, {message, advice}, to_string(now_ - since), to_string(least));
    }
}

RegisterValues Controller::registers() const {
    RegisterValues values = own_registers();
    values.insert(
        {{"column", address().column}, {"row", address().row}, {"read_modify_write", modifying()}});
    return values;
}

void Controller::archive(Archive& archive) {
    archive_registers(archive);
    archive.memory(ram_);
    if (archive.has_format(2)) {
        archive.memory(written_);
        bool has_data = written_mirrored_.has_value();
        bool mirrored = written_mirrored_.value_or(false);
        archive.fields(has_data, mirrored);
        written_mirrored_ = has_data ? std::optional{mirrored} : std::nullopt;
    } else {
        // What was written is not known, so nothing is accused.
        mark_written(ram_.data(), ram_.size());
        written_mirrored_.reset();
    }
}

} // namespace lcdsim::detail
