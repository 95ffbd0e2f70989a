#include <lcdsim/listing.hpp>

#include "text/text.hpp"
#include "watch/tap.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lcdsim {
namespace {

using Kind = ListingEntry::Kind;
using Role = Access::Role;

constexpr std::string_view unknown_name = "unknown command";

Kind kind_of(const Access& access) {
    switch (access.role) {
    case Role::command:
    case Role::parameter: return Kind::command;
    case Role::pixel:
    case Role::dummy: return access.is_read ? Kind::pixel_read : Kind::pixel_write;
    case Role::status: return Kind::status;
    case Role::ignored: break;
    }
    return Kind::ignored;
}

std::string_view name_of(const Access& access, bool powered) {
    switch (kind_of(access)) {
    case Kind::command: return access.command.empty() ? unknown_name : access.command;
    case Kind::pixel_write: return "pixel data";
    case Kind::pixel_read: return "pixel read";
    case Kind::status: return "status read";
    default: break;
    }
    return !powered                              ? "lost without power"
           : access.state == DecoderState::reset ? "lost in reset"
                                                 : "ignored";
}

void append_count(std::string& text, std::uint64_t count, std::string_view noun) {
    text += fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// An entry that may still grow. Its memory serves one entry after another.
struct Draft {
    ListingEntry entry;
    bool is_open = false;

    void begin(Kind kind, Time time, std::string_view name) {
        is_open = true;
        entry.kind = kind;
        entry.time = entry.end = time;
        entry.count = 0;
        entry.words.clear();
        entry.name = name;
        entry.meaning.clear();
    }

    void add(const Access& access) {
        entry.end = access.time;
        if (++entry.count <= ListingEntry::kept_words || entry.kind == Kind::command) {
            entry.words.push_back(access.value);
        }
    }

    [[nodiscard]] bool continues_with(const Access& access, std::string_view name) const {
        if (!is_open || entry.kind != kind_of(access)) {
            return false;
        }
        switch (entry.kind) {
        case Kind::command: return access.role == Role::parameter;
        case Kind::status: return access.value == entry.words.front();
        case Kind::ignored: return entry.name == name;
        default: return true;
        }
    }
};

class Lister final : public detail::WordTap {
public:
    Lister(Chip& chip, Listing::Sink sink) : WordTap{chip}, sink_{std::move(sink)} { start(); }

    Lister(Chip& chip, const std::string& path)
        : WordTap{chip}, sink_{[this](const ListingEntry& entry) {
              write(to_string(entry) + '\n');
          }} {
        open(path);
        start();
    }

private:
    struct Address {
        int column;
        int row;
    };

    void start() {
        main_.entry.word_bits = polls_.entry.word_bits = word_bits(chip()->bus_spec().bus);
        powered_ = chip()->powered();
        attach();
    }

    void on_reset(Time time, bool asserted) override {
        if (asserted) {
            complete();
            main_.begin(Kind::reset, time, "reset");
            main_.entry.meaning = "the pin is held low";
            address_.reset();
        } else if (main_.is_open && main_.entry.kind == Kind::reset) {
            main_.entry.end = time;
            main_.entry.meaning = "a pulse of " + to_string(time - main_.entry.time);
        } else {
            // Words came during the pulse, so its start has been listed.
            complete();
            main_.begin(Kind::reset, time, "end of reset");
        }
    }

    void on_power(Time time, bool on) override {
        powered_ = on;
        list_event(Kind::power, time, on ? "power on" : "power off", {});
    }

    void on_upset(Time time, Upset upset) override {
        executed_ = true; // A command's parameters may yet follow.
        list_event(Kind::upset, time, "injected upset", to_string(upset));
    }

    void list_event(Kind kind, Time time, std::string_view name, std::string_view meaning) {
        complete();
        main_.begin(kind, time, name);
        main_.entry.meaning = meaning;
        complete();
        address_.reset();
    }

    void on_access(const Access& access) override {
        const std::string_view name = name_of(access, powered_);
        if (access.role == Role::status) {
            poll(access, name);
            return;
        }
        if (main_.continues_with(access, name)) {
            // A driver that polls before each word would otherwise never have its runs folded.
            polls_between_ += std::exchange(polls_.is_open, false) ? polls_.entry.count : 0;
        } else {
            complete();
            main_.begin(kind_of(access), access.time, name);
            executed_ = false;
            start_address_ = address_;
        }
        main_.add(access);
        if (access.executed && main_.entry.kind == Kind::command) {
            main_.entry.meaning = chip()->explain();
            executed_ = true;
        }
        dummy_reads_ += access.role == Role::dummy ? 1 : 0;
        address_ = {access.column, access.row};
    }

    void poll(const Access& access, std::string_view name) {
        if (!polls_.continues_with(access, name)) {
            if (polls_.is_open) {
                complete();
            }
            polls_.begin(Kind::status, access.time, name);
        }
        polls_.add(access);
    }

    void on_finish(Time /*time*/) override { complete(); }

    void complete() override {
        if (std::exchange(main_.is_open, false)) {
            describe_main();
            sink_(main_.entry);
        }
        if (std::exchange(polls_.is_open, false)) {
            if (polls_.entry.count > 1) {
                append_count(polls_.entry.meaning, polls_.entry.count, "time");
            }
            sink_(polls_.entry);
        }
        polls_between_ = dummy_reads_ = 0;
    }

    void describe_main() {
        ListingEntry& entry = main_.entry;
        std::string& text = entry.meaning;
        if (entry.count == 0) {
            return;
        }
        if (entry.kind == Kind::command) {
            if (!executed_ && entry.name != unknown_name) {
                text = "parameters missing";
            }
            return;
        }
        append_count(text, entry.count, entry.word_bits == 8 ? "byte" : "word");
        if (entry.kind != Kind::ignored && start_address_) {
            text +=
                fmt::format(" from column {}, row {}", start_address_->column, start_address_->row);
        }
        if (dummy_reads_ != 0) {
            append_count(text += ", with ", dummy_reads_, "dummy read");
        }
        if (polls_between_ != 0) {
            append_count(text += ", between them ", polls_between_, "status read");
        }
    }

    Listing::Sink sink_;
    Draft main_;
    Draft polls_; ///< The status reads since the last word of `main_`.
    bool powered_ = true;
    bool executed_ = false;
    std::uint64_t dummy_reads_ = 0;
    std::uint64_t polls_between_ = 0;
    std::optional<Address> address_;
    std::optional<Address> start_address_;
};

} // namespace

Listing::Listing(Chip& chip, Sink sink)
    : TapHandle{std::make_unique<Lister>(chip, std::move(sink))} {}
Listing::Listing(Chip& chip, const std::string& path)
    : TapHandle{std::make_unique<Lister>(chip, path)} {}

std::string ListingEntry::bytes() const {
    std::string text;
    for (const std::uint16_t word : words) {
        text += fmt::format("{}{:0{}X}", text.empty() ? "" : " ", word, word_bits / 4);
    }
    return count > words.size() ? text + " ..." : text;
}

std::string ListingEntry::description() const {
    if (meaning.empty()) {
        return name;
    }
    const bool names_itself =
        detail::lower_case(meaning).find(detail::lower_case(name)) != std::string::npos;
    return names_itself ? meaning : name + ": " + meaning;
}

std::string to_string(const ListingEntry& entry) {
    constexpr std::int64_t ns_per_ms = 1'000'000;
    const std::int64_t ns = std::chrono::floor<std::chrono::nanoseconds>(entry.time).count();
    const std::size_t bytes_width =
        ListingEntry::kept_words * static_cast<std::size_t>(entry.word_bits / 4 + 1) + 3;
    return fmt::format("{:5}.{:06} ms  {:{}}  {}", ns / ns_per_ms, ns % ns_per_ms, entry.bytes(),
                       bytes_width, entry.description());
}

} // namespace lcdsim
