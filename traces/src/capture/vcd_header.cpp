#include "capture/vcd_header.hpp"

#include "capture/vcd_remarks.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>
#include <utility>

namespace lcdsim::detail::capture {
namespace {

constexpr std::string_view end_keyword = "$end";

bool is_one_of(std::string_view token, std::initializer_list<std::string_view> keywords) {
    return std::any_of(keywords.begin(), keywords.end(),
                       [&](std::string_view keyword) { return is_keyword(token, keyword); });
}

/// Removes the first word of a text whose words are one space apart.
std::string_view take_word(std::string_view& text) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    return word;
}

/// Without the backslash of an escaped Verilog identifier.
std::string_view unescaped(std::string_view name) {
    return name.substr(name.substr(0, 1) == "\\" ? 1 : 0);
}

class VcdHeaderReader {
public:
    explicit VcdHeaderReader(VcdTokens& tokens) : tokens_{tokens} {}

    VcdHeader read(const CaptureTimes& given) && {
        std::string keyword = skip_preamble();
        for (; keyword != "$enddefinitions"; keyword = lower_case(next())) {
            if (keyword == "$dumpvars" && header_.codes.size() > 0) {
                remarks_.note_missing_enddefinitions();
                break;
            }
            read_declaration(keyword);
        }
        if (has_ports_ && !has_logic_) {
            tokens_.fail("this is an extended VCD; convert it with evcd2vcd");
        }
        header_.clock = settle_clock(remarks_.claims(), given);
        if (!header_.clock.unit) {
            tokens_.fail("there is no $timescale, so the times have no unit; give it as in "
                         "--timescale 1ns");
        }
        header_.time_base = TimeBase{*header_.clock.unit};
        header_.clock.origin = header_.time_base.signed_at(remarks_.time_zero());
        return std::move(header_);
    }

private:
    /// Of a text that is only searched for hints.
    static constexpr std::size_t kept_length = 256;

    /// Reads what a tool printed above the dump, and returns the first keyword.
    std::string skip_preamble() {
        std::string text;
        std::string_view token = next();
        for (; token.front() != '$'; token = next()) {
            keep(text, token);
        }
        remarks_.note("$comment", text);
        return lower_case(token);
    }

    static void keep(std::string& text, std::string_view token) {
        if (text.size() < kept_length) {
            text.append(token.substr(0, kept_length)) += ' ';
        }
    }

    void read_declaration(const std::string& keyword) {
        if (keyword.front() != '$' || keyword == "$dumpvars") {
            tokens_.fail(fmt::format("unexpected '{}' in the header; expected a declaration such "
                                     "as $var, or $enddefinitions",
                                     excerpt(keyword)));
        }
        if (keyword == end_keyword) {
            return;
        }
        const std::string text = is_one_of(keyword, {"$var", "$scope", "$upscope", "$timescale"})
                                     ? read_arguments(keyword)
                                     : read_remark();
        try {
            declare(keyword, text);
        } catch (const Error& error) {
            tokens_.fail(error.what());
        }
    }

    void declare(std::string_view keyword, std::string_view text) {
        if (keyword == "$var") {
            declare_variable(text);
        } else if (keyword == "$scope") {
            const std::string_view type = take_word(text);
            header_.signals.enter_scope(unescaped(text.empty() ? type : text));
        } else if (keyword == "$upscope") {
            header_.signals.leave_scope();
        } else {
            remarks_.note(keyword, text);
        }
    }

    /// A variable that is not understood does no harm until a pin is mapped to it.
    void declare_variable(std::string_view text) {
        std::string_view name = text;
        const std::string_view type = take_word(name);
        const int size = to_integer(take_word(name)).value_or(0);
        const std::string_view code = take_word(name);
        if (code.empty()) {
            throw Error{fmt::format("'$var {}' is malformed; expected a type, a width, a code and "
                                    "a name, as in '$var wire 1 ! cs $end'",
                                    excerpt(text))};
        }
        const bool is_logic = size > 0 && size <= max_signal_width && !name.empty() &&
                              !is_one_of(type, {"real", "realtime", "shortreal", "real_parameter",
                                                "string", "event", "port"});
        has_logic_ = has_logic_ || is_logic;
        has_ports_ = has_ports_ || is_keyword(type, "port");

        Signal signal;
        signal.kind = is_logic ? Signal::Kind::bits : Signal::Kind::not_logic;
        signal.range = {is_logic ? size - 1 : 0, 0};
        // An index that does not fit the width, as that of a memory's word, is part of the name.
        if (const auto ranged = split_range(name); ranged && ranged->range.width() == size) {
            name = ranged->name;
            signal.range = ranged->range;
        }
        signal.name = unescaped(name);
        header_.signals.count_name(code);
        signal.channel = header_.codes.declare(code);
        remarks_.note_variable(signal.name, signal.channel);
        header_.ila = remarks_.ila_marks();
        header_.signals.add(std::move(signal));
    }

    /// The first of the words up to $end.
    std::string read_remark() {
        std::string text;
        std::string_view token = next();
        for (; !ends_declaration(token); token = next()) {
            keep(text, token);
        }
        keep(text, token.substr(0, token.size() - end_keyword.size()));
        return text;
    }

    /// The words up to $end, one space apart.
    std::string read_arguments(std::string_view keyword) {
        std::string text;
        for (;;) {
            const std::string_view token = next();
            if (is_one_of(token, {"$var", "$scope", "$upscope", "$enddefinitions"})) {
                tokens_.fail(fmt::format("the {} before this {} lacks its $end", keyword, token));
            }
            const bool last = ends_declaration(token);
            text += ' ';
            text += token.substr(0, token.size() - (last ? end_keyword.size() : 0));
            if (text.size() > max_name_length) {
                tokens_.fail(fmt::format("the {} is longer than the limit of {} bytes", keyword,
                                         max_name_length));
            }
            if (last) {
                return std::string{trim(text)};
            }
        }
    }

    /// Some writers leave no space before $end.
    static bool ends_declaration(std::string_view token) {
        return token.size() >= end_keyword.size() &&
               is_keyword(token.substr(token.size() - end_keyword.size()), end_keyword);
    }

    std::string_view next() {
        const std::string_view token = tokens_.next();
        if (token.empty()) {
            tokens_.fail("the VCD ends before $enddefinitions, so it holds no values; it may have "
                         "been cut off");
        }
        return token;
    }

    VcdTokens& tokens_;
    VcdHeader header_;
    VcdRemarks remarks_;
    bool has_logic_ = false;
    bool has_ports_ = false;
};

} // namespace

Channel VcdCodes::declare(std::string_view code) {
    if (const Channel known = find(code); known != undeclared) {
        return known;
    }
    if (const std::size_t slot = slot_of(code); slot != no_slot) {
        short_codes_.resize(std::max(short_codes_.size(), slot + 1), undeclared);
        short_codes_[slot] = count_;
    } else {
        long_codes_.emplace(code, count_);
    }
    return count_++;
}

Channel VcdCodes::find_long(std::string_view code) const {
    const auto entry = long_codes_.find(std::string{code});
    return entry == long_codes_.end() ? undeclared : entry->second;
}

bool VcdCodes::is_prefix(std::string_view code) const {
    // The codes with n more letters fill one stretch of the table.
    std::size_t first = slot_of(code);
    std::size_t last = first;
    for (std::size_t length = code.size(); first != no_slot && length < max_short_length;
         ++length) {
        first = first * letter_count + 1;
        last = last * letter_count + letter_count;
        for (std::size_t slot = first; slot <= last && slot < short_codes_.size(); ++slot) {
            if (short_codes_[slot] != undeclared) {
                return true;
            }
        }
    }
    return std::any_of(long_codes_.begin(), long_codes_.end(), [&](const auto& entry) {
        return entry.first.size() > code.size() && entry.first.compare(0, code.size(), code) == 0;
    });
}

VcdHeader read_vcd_header(VcdTokens& tokens, const CaptureTimes& given) {
    return VcdHeaderReader{tokens}.read(given);
}

bool is_keyword(std::string_view token, std::string_view keyword) {
    return token.size() == keyword.size() && lower_case(token) == keyword;
}

} // namespace lcdsim::detail::capture
