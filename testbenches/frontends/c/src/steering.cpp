// What a test does besides sending traffic.
#include "handle.hpp"

using namespace lcdsim;
using namespace lcdsim::c;

namespace {

Harness& present(lcdsim_chip& chip) {
    chip.port.chip();
    return chip.harness;
}

/// The Harness settles a twin, which is all that can be done while a simulator has the time.
Harness& settled(lcdsim_chip& chip) {
    if (!chip.port.is_sampled()) {
        chip.port.settle();
    }
    return present(chip);
}

} // namespace

void lcdsim_set_power(lcdsim_chip* chip, int on) {
    steer(chip, __func__, [&] { chip->port.set_power(on != 0); });
}

void lcdsim_inject(lcdsim_chip* chip, const char* upset) {
    steer(chip, __func__, [&] { present(*chip).inject(require_text(upset, "upset")); });
}

void lcdsim_mark(lcdsim_chip* chip, const char* where) {
    steer(chip, __func__, [&] { chip->model.mark(where != nullptr ? where : ""); });
}

void lcdsim_waive(lcdsim_chip* chip, const char* rule, const char* reason) {
    steer(chip, __func__, [&] {
        present(*chip).waive(parse_rule(require_text(rule, "rule")),
                             require_text(reason, "reason"));
    });
}

void lcdsim_enforce(lcdsim_chip* chip, const char* rule) {
    steer(chip, __func__, [&] { present(*chip).enforce(parse_rule(require_text(rule, "rule"))); });
}

int lcdsim_expect(lcdsim_chip* chip, const char* picture) {
    bool shown = false;
    steer(chip, __func__,
          [&] { shown = settled(*chip).expect(require_text(picture, "picture's path")); });
    return shown ? 1 : 0;
}

void lcdsim_save_picture(lcdsim_chip* chip, const char* path) {
    steer(chip, __func__, [&] { settled(*chip).save_picture(require_text(path, "path")); });
}

const void* lcdsim_save(lcdsim_chip* chip, std::size_t* size) {
    const void* state = nullptr;
    query(chip, __func__, [&] {
        if (size == nullptr) {
            throw Error{"the pointer to the size is null"};
        }
        chip->bytes = chip->port.chip().save();
        state = chip->bytes.data();
    });
    if (size != nullptr) {
        *size = state != nullptr ? chip->bytes.size() : 0;
    }
    return state;
}

void lcdsim_restore(lcdsim_chip* chip, const void* state, std::size_t size) {
    steer(chip, __func__, [&] {
        require_bytes(state, size);
        const auto* const first = static_cast<const std::uint8_t*>(state);
        chip->port.restore({first, first + size});
    });
}
