// Tells a capture's format, and how to convert one that is not read.
#include "capture/capture_reader.hpp"

#include "capture/fst_source.hpp"
#include "text/text.hpp"

#include <fmt/core.h>

#include <array>
#include <filesystem>

namespace lcdsim::detail::capture {
namespace {

using namespace std::string_view_literals;

struct ForeignFormat {
    std::string_view magic;
    std::string_view extension; ///< Only where the magic does not tell.
    std::string_view what;
    std::string_view remedy; ///< {0} is the file, and {1} a VCD beside it.
};

constexpr std::string_view zip = "PK\x03\x04";
constexpr std::string_view from_saleae = "in Logic, export its raw data as CSV";

constexpr std::array<ForeignFormat, 11> foreign_formats{{
    {zip, ".sal", "a Saleae session", from_saleae},
    {zip, ".dsl", "a DSView session", "in DSView, export it as VCD or CSV"},
    {zip, ".xlsx", "a spreadsheet", "save it as CSV"},
    {zip, ".ods", "a spreadsheet", "save it as CSV"},
    {"\x13\x80", "", "an LXT2 dump", "convert it with: lxt2vcd {0} > {1}"},
    {"VZ\0"sv, "", "a VZT dump", "convert it with: vzt2vcd {0} > {1}"},
    {"GHDLwave", "", "a GHW dump", "run GHDL again with --vcd={1}"},
    {"<SALEAE>", "", "a binary Saleae export", from_saleae},
    {"\xFD\x37zXZ", "", "packed with xz", "unpack it with: xz -dk {0}"},
    {"BZh", ".bz2", "packed with bzip2", "unpack it with: bzip2 -dk {0}"},
    {"\x28\xB5\x2F\xFD", "", "packed with zstd", "unpack it with: zstd -d {0}"},
}};

std::string shell_word(const std::string& text) {
    constexpr std::string_view plain =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./";
    if (text.find_first_not_of(plain) == std::string::npos) {
        return text;
    }
    std::string quoted = "'";
    for (const char c : text) {
        quoted += c == '\'' ? "'\\''"sv : std::string_view{&c, 1};
    }
    return quoted + "'";
}

[[noreturn]] void refuse(const TextInput& input, const ForeignFormat& format) {
    std::filesystem::path converted{input.name()};
    converted.replace_extension(converted.extension() == ".vcd" ? ".converted.vcd" : ".vcd");
    input.fail(0, fmt::format("is {}, not VCD, FST, CSV or a sigrok session; {}", format.what,
                              fmt::format(fmt::runtime(format.remedy), shell_word(input.name()),
                                          shell_word(converted.string()))));
}

/// For the formats whose index is at their end.
void require_stored_as_it_is(const CaptureFile& file, const TextInput& input,
                             std::string_view what) {
    if (file.bytes_at(0, input.magic().size()) != input.magic()) {
        input.fail(0, fmt::format("is {}, which cannot be read through a pipe or gzip; name the "
                                  "plain file",
                                  what));
    }
}

/// Whether a line begins with a declaration. Some tools print a line of their own above the first.
bool looks_like_vcd(std::string_view head) {
    for (const std::string_view line : split(head, '\n')) {
        const std::string word = lower_case(line.substr(0, line.find_first_of(" \t")));
        for (const std::string_view keyword :
             {"$date", "$version", "$comment", "$timescale", "$timezero", "$scope", "$var"}) {
            if (word == keyword) {
                return true;
            }
        }
    }
    return false;
}

} // namespace

std::unique_ptr<CaptureReader> read_capture(const CaptureFile& file,
                                            std::unique_ptr<ByteSource> bytes,
                                            const CaptureTimes& given) {
    TextInput input{file.name(), std::move(bytes)};
    const std::string extension =
        lower_case(std::filesystem::path{input.name()}.extension().string());
    for (const ForeignFormat& format : foreign_formats) {
        if (input.magic().substr(0, format.magic.size()) == format.magic &&
            (format.extension.empty() || format.extension == extension)) {
            refuse(input, format);
        }
    }
    if (input.magic().substr(0, zip.size()) == zip) {
        require_stored_as_it_is(file, input, "a zip archive, such as a sigrok session");
        return read_sigrok_session(file, given);
    }
    if (is_fst(input.magic())) {
        require_stored_as_it_is(file, input, "an FST dump");
        return read_vcd({file.name(), fst_as_vcd(file)}, given);
    }
    if (!input.slide(0)) {
        input.fail(0, "is empty; expected a VCD, FST, CSV or sigrok capture");
    }
    if (looks_like_vcd(input.window())) {
        return read_vcd(std::move(input), given);
    }
    if (extension == ".lcd") {
        input.fail(0, "is a script, not a VCD or CSV capture; use lcdsim run");
    }
    return read_csv(std::move(input), given);
}

} // namespace lcdsim::detail::capture
