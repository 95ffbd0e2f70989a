// SPI and I2C bytes with their framing.
#include "handle.hpp"

using namespace lcdsim;
using namespace lcdsim::c;

namespace {

void require_spi(const lcdsim_chip& chip) {
    require_bus(chip, chip.spec.bus == Bus::spi4 || chip.spec.bus == Bus::spi3, "spi4 or spi3");
}

void require_i2c(const lcdsim_chip& chip) { require_bus(chip, chip.spec.bus == Bus::i2c, "i2c"); }

Time pass(lcdsim_chip& chip, Rule rule) { return chip.port.take(detail::minimum(chip.spec, rule)); }

} // namespace

void lcdsim_spi_write(lcdsim_chip* chip, int a0, const void* bytes, std::size_t count) {
    feed(chip, __func__, [&] {
        require_spi(*chip);
        require_bytes(bytes, count);
        chip->pace.require_time_for(count);
        const int bits = detail::spi_word_bits(chip->spec);
        for (std::size_t n = 0; n < count; ++n) {
            if (const auto word =
                    chip->port.shift(static_cast<const std::uint8_t*>(bytes)[n], bits)) {
                chip->model.spi_write(chip->pace.write(), *word, register_of(a0));
            }
        }
    });
}

void lcdsim_spi_deselect(lcdsim_chip* chip) {
    feed(chip, __func__, [&] {
        require_spi(*chip);
        chip->port.end_shifting();
        chip->model.spi_deselect(chip->port.now());
    });
}

void lcdsim_i2c_start(lcdsim_chip* chip) {
    feed(chip, __func__, [&] {
        require_i2c(*chip);
        chip->model.i2c_start(pass(*chip, Rule::start_hold));
    });
}

std::size_t lcdsim_i2c_write(lcdsim_chip* chip, const void* bytes, std::size_t count) {
    std::size_t acknowledged = 0;
    feed(chip, __func__, [&] {
        require_i2c(*chip);
        require_bytes(bytes, count);
        chip->pace.require_time_for(count);
        for (std::size_t n = 0; n < count; ++n) {
            const std::uint8_t byte = static_cast<const std::uint8_t*>(bytes)[n];
            acknowledged += chip->model.i2c_write(chip->pace.write(), byte) ? 1U : 0U;
        }
    });
    return acknowledged;
}

int lcdsim_i2c_read(lcdsim_chip* chip) {
    int value = -1;
    feed(chip, __func__, [&] {
        require_i2c(*chip);
        if (const auto sent = chip->model.i2c_read(chip->pace.read())) {
            value = *sent;
        }
    });
    return value;
}

void lcdsim_i2c_stop(lcdsim_chip* chip) {
    feed(chip, __func__, [&] {
        require_i2c(*chip);
        chip->model.i2c_stop(pass(*chip, Rule::stop_setup));
        pass(*chip, Rule::bus_free);
    });
}
