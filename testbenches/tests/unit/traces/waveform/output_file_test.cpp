#include "support/files.hpp"
#include "traces/gzip.hpp"

#include "output/output_file.hpp"

#include <lcdsim/types.hpp>

#include <catch2/catch.hpp>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <random>

namespace lcdsim::test {

namespace fs = std::filesystem;
using Catch::Contains;
using namespace detail;

TEST_CASE("an output replaces the old file only when it is committed") {
    const Scratch scratch;
    const std::string path = scratch / "out.txt";
    write_file(path, "old");
    fs::permissions(path, fs::perms::owner_read | fs::perms::owner_write);
    {
        OutputFile abandoned{path};
        abandoned.write(std::string(200'000, 'x'));
        CHECK(read_file(path) == "old");
        CHECK(scratch.files().size() == 1); // So a crash would leave nothing either.
    }
    CHECK(read_file(path) == "old");
    CHECK(scratch.files().size() == 1);

    write_file(path, "new");
    CHECK(read_file(path) == "new");
    CHECK(fs::status(path).permissions() == (fs::perms::owner_read | fs::perms::owner_write));
    CHECK(scratch.files().size() == 1);
}

TEST_CASE("an output holds pieces of any size in order, packed or not") {
    const Scratch scratch;
    const std::string path = scratch / GENERATE("out.bin", "out.bin.GZ");
    std::mt19937 random{1};
    std::string all;
    OutputFile file{path, compression_for(path)};
    for (const std::size_t size : {0U, 1U, 65'535U, 65'536U, 7U, 200'000U, 3U}) {
        std::string piece(size, ' ');
        for (char& byte : piece) {
            byte = static_cast<char>(random());
        }
        file.write(piece);
        all += piece;
    }
    file.commit();
    CHECK((read_unpacked(path) == all));
    CHECK((read_file(path).substr(0, 2) == "\x1F\x8B") == (path.back() == 'Z'));
    CHECK_THROWS_AS(file.write("late"), Error);
}

TEST_CASE("an output goes through links, pipes and open descriptors") {
    const Scratch scratch;
    SECTION("a link stays a link") {
        fs::create_symlink("real", scratch / "link");
        write_file(scratch / "link", "text");
        CHECK(fs::is_symlink(scratch / "link"));
        CHECK(read_file(scratch / "real") == "text");
    }
    SECTION("a pipe stays a pipe") {
        const std::string path = scratch / "pipe";
        REQUIRE(mkfifo(path.c_str(), S_IRWXU) == 0);
        const int reader = open(path.c_str(), O_RDONLY | O_NONBLOCK);
        write_file(path, "text");
        std::string got(4, ' ');
        CHECK(read(reader, got.data(), got.size()) == 4);
        close(reader);
        CHECK(got == "text");
        CHECK(fs::is_fifo(path));
    }
    SECTION("a redirected stream keeps what it holds") {
        write_file(scratch / "log", "first ");
        const int stream = open((scratch / "log").c_str(), O_WRONLY | O_APPEND);
        write_file("/dev/fd/" + std::to_string(stream), "second");
        close(stream);
        CHECK(read_file(scratch / "log") == "first second");
    }
}

TEST_CASE("an output that does not fit is an error and leaves the old file") {
    const Scratch scratch;
    write_file(scratch / "out", "old");

    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit small{1000, usual.rlim_max};
    const auto usual_handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    std::string message;
    try {
        write_file(scratch / "out", std::string(2000, 'x'));
    } catch (const Error& error) {
        message = error.what();
    }
    setrlimit(RLIMIT_FSIZE, &usual);
    std::signal(SIGXFSZ, usual_handler);

    CHECK_THAT(message, Contains("out: cannot write"));
    CHECK(read_file(scratch / "out") == "old");
    CHECK(scratch.files().size() == 1);
}

TEST_CASE("a file whose name was taken away is still put in place, as it must be on NFS") {
    const Scratch scratch;
    posix::File file{open((scratch / "gone").c_str(), O_RDWR | O_CREAT, S_IRWXU)};
    fs::remove(scratch / "gone");
    const std::string bytes(100'000, 'x');
    file.write(bytes);
    file.put_at(scratch / "out");
    CHECK((read_file(scratch / "out") == bytes));
    CHECK(scratch.files().size() == 1);
}

TEST_CASE("outputs are checked without being touched") {
    const Scratch scratch;
    const std::string input = scratch / "in.lcd";
    write_file(input, "reset");
    fs::create_symlink(input, scratch / "alias");

    CHECK_NOTHROW(check_outputs({scratch / "a", "", scratch / "b", "-", "-"}, {input}));
    CHECK_THROWS_WITH(check_outputs({scratch / "none/a"}), Contains("there is no folder"));
    CHECK_THROWS_WITH(check_outputs({scratch / "."}), Contains("names a folder"));
    CHECK_THROWS_WITH(check_outputs({scratch / "alias"}, {input}), Contains("is the input"));
    CHECK_THROWS_WITH(check_outputs({scratch / "a", scratch / "./a"}), Contains("two outputs"));
    CHECK(scratch.files().size() == 2);
}

} // namespace lcdsim::test
