#include "capture/sigrok_metadata.hpp"

#include "input/text_input.hpp"
#include "input/time_text.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace lcdsim::detail::capture {
namespace {

/// Undoes the escapes of GLib's key files, such as "\s" for a space.
std::string key_file_value(std::string_view text) {
    std::string value;
    for (std::size_t n = 0; n < text.size(); ++n) {
        const bool escaped = text[n] == '\\' && n + 1 < text.size();
        n += escaped ? 1 : 0;
        value += escaped && text[n] != '\\' ? ' ' : text[n];
    }
    return std::string{trim(value)};
}

void take_device_key(SigrokMetadata& metadata, std::string_view key, std::string value) {
    constexpr std::string_view probe = "probe";
    const auto within = [&](std::string_view number, int most) {
        const int found = to_integer(number).value_or(0);
        if (found < 1 || found > most) {
            throw Error{
                fmt::format("the session's '{}={}' is damaged, or past the limit of {} channels",
                            excerpt(key), excerpt(value), max_session_channels)};
        }
        return found;
    };
    if (key == "samplerate") {
        metadata.rate = parse_rate(value);
    } else if (key == "unitsize") {
        metadata.sample_size = static_cast<std::size_t>(within(value, max_session_channels / 8));
    } else if (key == "capturefile") {
        metadata.chunk_name = std::move(value);
    } else if (key.substr(0, probe.size()) == probe) {
        const int bit = within(key.substr(probe.size()), max_session_channels) - 1;
        metadata.channels[bit] = std::move(value);
    }
}

} // namespace

SigrokMetadata parse_sigrok_metadata(std::string_view text) {
    SigrokMetadata metadata;
    int devices = 0;
    bool in_first_device = false;
    for (const std::string_view line : split(text, '\n')) {
        if (line.front() == '[') {
            in_first_device = line.rfind("[device", 0) == 0 && ++devices == 1;
        } else if (const std::size_t equals = line.find('=');
                   in_first_device && equals != std::string_view::npos) {
            take_device_key(metadata, trim(line.substr(0, equals)),
                            key_file_value(line.substr(equals + 1)));
        }
    }
    // A device may name more channels than it stored.
    metadata.channels.erase(
        metadata.channels.lower_bound(static_cast<int>(metadata.sample_size * 8)),
        metadata.channels.end());
    if (metadata.chunk_name.empty() || metadata.channels.empty()) {
        throw Error{"the session has no logic channels; analog ones are not read"};
    }
    return metadata;
}

SigrokMetadata read_sigrok_metadata(ZipArchive& archive) {
    const auto& members = archive.members();
    const auto member =
        std::find_if(members.begin(), members.end(),
                     [](const ZipArchive::Member& any) { return any.name == "metadata"; });
    if (member == members.end()) {
        throw Error{
            "is a zip archive, but no sigrok session, as it has no metadata; unpack it with unzip"};
    }
    if (member->size > max_session_metadata) {
        throw Error{fmt::format("the session's metadata is larger than the limit of {} MiB",
                                max_session_metadata >> 20)};
    }
    archive.open(*member);
    std::string text(member->size + 1, '\0'); // Reading past the end has the checksum tested.
    std::size_t length = 0;
    while (const std::size_t count = archive.read(text.data() + length, text.size() - length)) {
        length += count;
    }
    text.pop_back();
    return parse_sigrok_metadata(text);
}

// Old sessions have one member of the chunks' name, and newer ones number them from 1.
std::vector<const ZipArchive::Member*> find_sigrok_chunks(const ZipArchive& archive,
                                                          const SigrokMetadata& metadata) {
    const std::string prefix = metadata.chunk_name + '-';
    std::map<int, const ZipArchive::Member*> numbered;
    for (const ZipArchive::Member& member : archive.members()) {
        if (member.name == metadata.chunk_name) {
            numbered = {{1, &member}};
            break;
        }
        if (member.name.rfind(prefix, 0) == 0) {
            numbered[to_integer(member.name.substr(prefix.size())).value_or(0)] = &member;
        }
    }
    std::vector<const ZipArchive::Member*> chunks;
    std::uint64_t total = 0;
    for (const auto& [number, member] : numbered) {
        if (number != static_cast<int>(chunks.size()) + 1) {
            throw Error{fmt::format("the session is damaged, as it lacks the samples in '{}{}'",
                                    excerpt(prefix), chunks.size() + 1)};
        }
        total += member->size;
        if (member->size > max_session_chunk || total > max_session_samples) {
            throw Error{
                fmt::format("the samples unpack to more than the limit of {} GiB, or {} MiB "
                            "in one member; save a shorter range of the capture",
                            max_session_samples >> 30, max_session_chunk >> 20)};
        }
        chunks.push_back(member);
    }
    return chunks;
}

} // namespace lcdsim::detail::capture
