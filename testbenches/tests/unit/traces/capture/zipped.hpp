// Writes a zip archive of stored members, without libzip, which is to read it.
#pragma once

#include <zlib.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace lcdsim::test {

struct ZipMember {
    std::string name;
    std::string bytes;
    std::optional<std::uint32_t> claimed_size{}; ///< Unpacked, where that is to be a lie.
};

inline std::string zipped(const std::vector<ZipMember>& members) {
    const auto number = [](std::uint64_t value, int size) {
        std::string bytes;
        for (; size > 0; --size, value >>= 8) {
            bytes += static_cast<char>(value & 0xFF);
        }
        return bytes;
    };
    std::string body;
    std::string directory;
    for (const auto& [name, bytes, claimed_size] : members) {
        const uLong checksum =
            crc32(0, reinterpret_cast<const Bytef*>(bytes.data()), static_cast<uInt>(bytes.size()));
        const std::string facts =
            number(10, 2) + number(0, 8) + number(checksum, 4) + number(bytes.size(), 4) +
            number(claimed_size.value_or(bytes.size()), 4) + number(name.size(), 4);
        directory.append("PK\1\2")
            .append(number(10, 2))
            .append(facts)
            .append(10, '\0')
            .append(number(body.size(), 4))
            .append(name);
        body.append("PK\3\4").append(facts).append(name).append(bytes);
    }
    return body + directory + "PK\5\6" + number(0, 4) + number(members.size(), 2) +
           number(members.size(), 2) + number(directory.size(), 4) + number(body.size(), 4) +
           number(0, 2);
}

} // namespace lcdsim::test
