// The names of pads, and lists of them.
#include "text/text.hpp"

#include <lcdsim/display.hpp>
#include <lcdsim/types.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim {
namespace {

constexpr std::size_t longest_list = 4096;

/// Removes a leading "seg" or "com".
std::optional<Pad::Kind> take_kind(std::string_view& text) {
    text = detail::trim(text);
    const std::string_view prefix = text.substr(0, 3);
    if (prefix != "seg" && prefix != "com") {
        return std::nullopt;
    }
    text.remove_prefix(prefix.size());
    return prefix == "seg" ? Pad::Kind::seg : Pad::Kind::com;
}

/// Returns false if the item is no range of this chip's pads.
bool add_range(std::vector<Pad>& pads, std::string_view item, const Geometry& geometry,
               std::optional<Pad::Kind> bare) {
    std::optional<int> open_every;
    if (const std::size_t mark = item.find('~'); mark != std::string_view::npos) {
        open_every = detail::to_integer(item.substr(mark + 1));
        item = item.substr(0, mark);
        if (open_every.value_or(0) < 2) {
            return false;
        }
    }
    const std::size_t dash = item.find('-');
    std::string_view from = item.substr(0, dash);
    std::string_view to = dash == std::string_view::npos ? from : item.substr(dash + 1);
    const std::optional<Pad::Kind> named = take_kind(from);
    const std::optional<Pad::Kind> kind = named ? named : bare;
    if (!kind || take_kind(to).value_or(*kind) != *kind) {
        return false;
    }
    const int first = detail::to_integer(from).value_or(-1);
    const int last = detail::to_integer(to).value_or(-1);
    if (std::min(first, last) < 0 ||
        std::max(first, last) >= (*kind == Pad::Kind::seg ? geometry.segs : geometry.coms)) {
        return false;
    }
    const int step = first <= last ? 1 : -1;
    for (int number = first; number != last + step; number += step) {
        if (!open_every || (number + 1) % *open_every != 0) {
            pads.push_back({*kind, number});
        }
    }
    return true;
}

void add_all(std::vector<Pad>& pads, const Geometry& geometry, std::optional<Pad::Kind> only) {
    for (int com = 0; only != Pad::Kind::seg && com < geometry.coms; ++com) {
        pads.push_back({Pad::Kind::com, com});
    }
    if (only != Pad::Kind::seg && geometry.has_icon) {
        pads.push_back({Pad::Kind::icon, 0});
    }
    for (int seg = 0; only != Pad::Kind::com && seg < geometry.segs; ++seg) {
        pads.push_back({Pad::Kind::seg, seg});
    }
}

} // namespace

std::string to_string(Pad pad) {
    return pad.kind == Pad::Kind::icon
               ? "coms"
               : fmt::format("{}{}", pad.kind == Pad::Kind::seg ? "seg" : "com", pad.number);
}

std::vector<Pad> parse_pads(std::string_view list, const Geometry& geometry,
                            std::optional<Pad::Kind> bare) {
    const auto refuse = [&](std::string_view item) {
        return Error{
            fmt::format("'{}' is not a pad or a range of pads; use seg0-{}, com0-{}{} or all", item,
                        geometry.segs - 1, geometry.coms - 1, geometry.has_icon ? ", coms" : "")};
    };
    const std::string lower = detail::lower_case(list);
    std::vector<Pad> pads;
    for (const std::string_view item : detail::split(lower, ',')) {
        if (item == "all") {
            add_all(pads, geometry, bare);
        } else if (item == "coms" && geometry.has_icon) {
            pads.push_back({Pad::Kind::icon, 0});
        } else if (!add_range(pads, item, geometry, bare)) {
            throw refuse(item);
        }
        if (pads.size() > longest_list) {
            throw Error{fmt::format("a list may name at most {} pads", longest_list)};
        }
    }
    if (pads.empty()) {
        throw refuse(list);
    }
    return pads;
}

} // namespace lcdsim
