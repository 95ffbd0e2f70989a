// A chip's command table. One row serves the decoder, the listing and `lcdsim chips` alike.
#pragma once

#include "figures/numbers.hpp"

#include <lcdsim/catalog.hpp>

#include <array>
#include <initializer_list>
#include <string>
#include <vector>

namespace lcdsim::detail {

inline constexpr int max_parameters = 16;
inline constexpr int max_pages = 2;

/// A command as it arrived, and what its action made of it.
class Call {
public:
    std::uint8_t code = 0;
    std::array<std::uint8_t, max_parameters> parameters{};

    /// The low bits of the code, where most commands keep their argument.
    [[nodiscard]] int low_bits(int count) const { return code & ((1 << count) - 1); }

    /// The low bits of a parameter.
    [[nodiscard]] int parameter(int index, int bits = 8) const {
        return parameters[at(index)] & ((1 << bits) - 1);
    }

    /// Fills a register file with the low bits of the first parameters.
    template <std::size_t Size>
    void copy_parameters(std::array<std::uint8_t, Size>& registers, int bits = 8) const {
        for (std::size_t n = 0; n < Size; ++n) {
            registers[n] = byte(parameter(static_cast<int>(n), bits));
        }
    }

    /// Describes the argument for listings. The text is put together only if someone asks.
    template <typename... Numbers>
    void means(std::string_view wording, Numbers... numbers) {
        wording_ = wording;
        numbers_ = {static_cast<int>(numbers)...};
    }

    /// One bit of the code, with what each level means.
    bool flag(std::string_view if_clear, std::string_view if_set, int number = 0) {
        means(bit(code, number) ? if_set : if_clear);
        return bit(code, number);
    }

    /// The same for a bit of the first parameter.
    bool parameter_flag(std::string_view if_clear, std::string_view if_set, int number) {
        means(bit(parameters[0], number) ? if_set : if_clear);
        return bit(parameters[0], number);
    }

    /// Passes on an argument that is a plain number.
    int number(int value) {
        means("{}", value);
        return value;
    }

    [[nodiscard]] std::string meaning() const;

private:
    std::string_view wording_;
    std::array<int, 5> numbers_{};
};

/// Finds the row of a code.
class CommandSet {
public:
    [[nodiscard]] const std::vector<CommandInfo>& rows() const { return rows_; }

    /// Null if the page has no such command.
    [[nodiscard]] const CommandInfo* find(int page, std::uint8_t code) const {
        const std::uint8_t ordinal = ordinals_[at(page)][code];
        return ordinal == 0 ? nullptr : &rows_[ordinal - 1U];
    }

protected:
    void add(const CommandInfo& row);

private:
    std::vector<CommandInfo> rows_;
    std::array<std::array<std::uint8_t, 256>, max_pages> ordinals_{};
};

template <typename Model>
class CommandTable : public CommandSet {
public:
    using Action = void (*)(Model&, Call&);

    struct Row {
        CommandInfo info;
        Action action = nullptr; ///< None where the kind says it all.
    };

    CommandTable(std::initializer_list<Row> rows) : CommandTable(std::vector<Row>(rows)) {}

    explicit CommandTable(const std::vector<Row>& rows) {
        for (const Row& row : rows) {
            add(row.info);
            actions_.push_back(row.action);
        }
    }

    void execute(const CommandInfo& row, Model& model, Call& call) const {
        if (const Action action = actions_[at(&row - rows().data())]) {
            action(model, call);
        }
    }

private:
    std::vector<Action> actions_;
};

} // namespace lcdsim::detail
