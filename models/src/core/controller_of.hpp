// The fast ways into a Controller.
#pragma once

#include "core/controller.hpp"

namespace lcdsim::detail {

/// Binds three members of a chip statically: command_table(), write_ram() for one word, and
/// write_plain(), which stores in bulk as many bytes as need no wrap or warning, and counts them.
template <typename Model>
class ControllerOf : public Controller {
public:
    [[nodiscard]] std::unique_ptr<Controller> clone() const final {
        return std::make_unique<Model>(static_cast<const Model&>(*this));
    }

    void execute(Time time, const CommandInfo& row, Call& call) final {
        now_ = time;
        static_cast<const CommandTable<Model>&>(commands()).execute(row, model(), call);
    }

    void store(Time time, std::uint16_t word) final {
        now_ = time;
        model().write_ram(word);
    }

    std::uint16_t store_run(Time first, Time pitch, const std::uint8_t* words,
                            std::size_t count) final {
        if (word_bits(config().bus) == 16) {
            for (std::size_t n = 0; n < count; ++n, first += pitch) {
                store(first, wide_word(words + 2 * n));
            }
            return wide_word(words + 2 * (count - 1));
        }
        for (std::size_t n = 0; n < count; ++n) {
            n += model().write_plain(words + n, count - n);
            if (n < count) {
                store(first + pitch * static_cast<Time::rep>(n), words[n]);
            }
        }
        return words[count - 1];
    }

protected:
    explicit ControllerOf(std::size_t ram_size) : ControllerOf{ram_size, Model::command_table()} {}

    /// For a family, whose members each have a table.
    ControllerOf(std::size_t ram_size, const CommandTable<Model>& table)
        : Controller{ram_size, table} {}

private:
    Model& model() { return static_cast<Model&>(*this); }
};

} // namespace lcdsim::detail
