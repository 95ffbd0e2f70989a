#include "output/output_path.hpp"

#include "output/output_file.hpp"
#include "text/text.hpp"

#include <lcdsim/types.hpp>

#include <fmt/core.h>

#include <system_error>

namespace lcdsim::detail {
namespace {

namespace fs = std::filesystem;

std::optional<int> named_descriptor(std::string_view path) {
    if (path == "-" || path == "/dev/stdout") {
        return posix::standard_output;
    }
    if (path == "/dev/stderr") {
        return posix::standard_error;
    }
    for (const std::string_view folder : {"/dev/fd/", "/proc/self/fd/"}) {
        if (path.substr(0, folder.size()) == folder) {
            return to_integer(path.substr(folder.size()));
        }
    }
    return std::nullopt;
}

/// Unlike fs::weakly_canonical(), also follows a link to a file that does not exist yet.
fs::path follow_links(const std::string& name) {
    constexpr int max_links = 40;
    std::error_code error;
    fs::path path = fs::absolute(name, error);
    for (int links = 0; links < max_links && fs::is_symlink(path, error); ++links) {
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    path = fs::weakly_canonical(path, error);
    if (error) {
        fail_to_write(name, error.message());
    }
    return path;
}

void require_access(const std::string& name, const fs::path& path) {
    try {
        posix::require_writable(path);
    } catch (const std::system_error& error) {
        fail_to_write(name, error.code().message());
    }
}

} // namespace

void fail_to_write(const std::string& path, std::string_view cause) {
    throw Error{fmt::format("{}: cannot write: {}", path, cause)};
}

OutputPath examine_output(const std::string& path) {
    if (path.empty()) {
        throw Error{"an output needs a file name"};
    }
    if (const auto descriptor = named_descriptor(path)) {
        return {path, descriptor, true};
    }

    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (fs::is_directory(status) || path.back() == '/') {
        fail_to_write(path, "that names a folder; give a file name");
    }
    if (fs::exists(status)) {
        require_access(path, path);
        if (!fs::is_regular_file(status)) {
            return {path, std::nullopt, true};
        }
    }

    const fs::path target = follow_links(path);
    if (!fs::is_directory(target.parent_path(), error)) {
        fail_to_write(path, fmt::format("there is no folder {}", target.parent_path().string()));
    }
    require_access(path, target.parent_path());
    return {target, std::nullopt, false};
}

std::string anchored(const std::string& path) {
    return path.empty() || named_descriptor(path) ? path : fs::absolute(path).string();
}

void check_outputs(const std::vector<std::string>& outputs,
                   const std::vector<std::string>& inputs) {
    std::vector<fs::path> taken;
    for (const std::string& output : outputs) {
        if (output.empty()) {
            continue;
        }
        const OutputPath path = examine_output(output);
        if (path.is_direct) {
            continue;
        }
        for (const std::string& input : inputs) {
            if (std::error_code error; fs::equivalent(path.target, input, error)) {
                fail_to_write(output,
                              fmt::format("it is the input {}; choose another name", input));
            }
        }
        for (const fs::path& other : taken) {
            if (other == path.target) {
                fail_to_write(output, "two outputs would go there; give each a name of its own");
            }
        }
        taken.push_back(path.target);
    }
}

} // namespace lcdsim::detail
