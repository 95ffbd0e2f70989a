#include "traces/capture/recording.hpp"
#include "traces/capture/replayed.hpp"
#include "traces/capture/zipped.hpp"

#include "capture/zip_archive.hpp"

#include <catch2/catch.hpp>

using namespace lcdsim;
using namespace lcdsim::test;
using namespace std::chrono_literals;
using namespace std::string_literals;
using Catch::Contains;
using Catch::StartsWith;

namespace {

/// The clock is the last channel of a sample, and the other lines are the first four.
ZipMember metadata(int sample_size = 1, const std::string& rate = "samplerate=1 MHz") {
    return {"metadata",
            fmt::format(
                "[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\n{}\n"
                "probe1=RES\nprobe2=\\sCS\nprobe3 = D/C\nprobe4=DIN\nprobe{}=CLK\nunitsize={}\n",
                rate, sample_size * 8, sample_size)};
}

std::string samples(int sample_size = 1) {
    std::string bytes;
    for (const Recording::Levels& at : Recording::spi4().samples) {
        std::string sample(static_cast<std::size_t>(sample_size), '\0');
        sample.front() = static_cast<char>(at.at("rst") | at.at("cs") << 1 | at.at("a0") << 2 |
                                           at.at("sda") << 3);
        sample.back() = static_cast<char>(sample.back() | at.at("scl") << 7);
        bytes += sample;
    }
    return bytes;
}

bool lacks_libzip() {
    if (!detail::capture::can_read_zip()) {
        CHECK_THAT(refusal(zipped({metadata()})), Contains("without libzip"));
    }
    return !detail::capture::can_read_zip();
}

/// A block of an FST file that begins with its unpacked size.
std::string fst_block(char type, std::uint64_t length, std::uint64_t unpacked) {
    std::string bytes{type};
    for (const std::uint64_t number : {length, unpacked}) {
        for (int shift = 56; shift >= 0; shift -= 8) {
            bytes += static_cast<char>(number >> shift & 0xFF);
        }
    }
    bytes.resize(length + 1);
    return bytes;
}

} // namespace

TEST_CASE("a sigrok session is read however its samples are cut into chunks") {
    if (lacks_libzip()) {
        return;
    }
    const int sample_size = GENERATE(1, 2, 3, 16);
    const std::string bytes = samples(sample_size);
    std::vector<ZipMember> chunks{metadata(sample_size)};
    for (std::size_t n = 0; n * 13 < bytes.size(); ++n) { // The last comes first.
        chunks.insert(chunks.begin(), {fmt::format("logic-1-{}", n + 1), bytes.substr(n * 13, 13)});
    }
    for (const std::string& session :
         {zipped(chunks), zipped({metadata(sample_size), {"logic-1", bytes}})}) {
        const Replayed got{opened(session), Bus::spi4};
        CHECK(got.words == Recording::spi_words);
        CHECK(got.chip.findings().empty());
        CHECK(got.chip.config().checks.resolution == 1us);
        CHECK(got.end == 1us * Recording::spi4().samples.size());
    }
}

TEST_CASE("a session's long rests and a missing rate are handled") {
    if (lacks_libzip()) {
        return;
    }
    const std::string session =
        zipped({metadata(1, ""), {"logic-1-1", std::string(200'003, '\3') + "\x83"}});
    CHECK_THAT(refusal(session), Contains("--resolution"));
    CHECK(Replayed{opened(session, {1ns}), Bus::spi4}.wave(Pin::scl) == "0@0 1@200003000");
    CHECK_THAT(Replayed{zipped({metadata(2), {"logic-1-1", "abc"}})}.loss(),
               Contains("cut off at sample 1"));
}

TEST_CASE("a damaged or oversized session is refused with the cause") {
    if (lacks_libzip()) {
        return;
    }
    const ZipMember chunk{"logic-1-1", samples()};
    const std::string good = zipped({chunk, metadata()});
    std::string flipped = good;
    flipped[100] ^= 0x10;
    CHECK_THAT(refusal(flipped), StartsWith("in: the archive is damaged"));
    CHECK_THAT(refusal(good.substr(0, good.size() / 2)), Contains("cut off"));
    CHECK_THAT(refusal(gzipped(good)), Contains("name the plain file"));
    CHECK_THAT(refusal(zipped({chunk})), Contains("no sigrok session"));
    CHECK_THAT(refusal(zipped({metadata(), chunk, {"logic-1-3", "a"}})), Contains("'logic-1-2'"));
    CHECK_THAT(refusal(zipped({{"metadata", "[device 1]\nanalog1=A0\n"}})),
               Contains("no logic channels"));
    CHECK_THAT(refusal(zipped({metadata(0), chunk})), Contains("is damaged"));
    CHECK_THAT(refusal(zipped({metadata(129), chunk})), Contains("limit of 1024 channels"));
    CHECK_THAT(refusal(zipped({{"metadata", "a", 1U << 30}})), Contains("limit of 1 MiB"));
    CHECK_THAT(refusal(zipped({metadata(), {"logic-1-1", "a", 1U << 30}})), Contains("512 MiB"));
    CHECK_THAT(refusal(zipped({metadata(), {"logic-1-1", samples(), 5}})), Contains("is damaged"));

    std::vector<ZipMember> many{metadata()};
    for (int n = 1; n <= 33; ++n) {
        many.push_back({fmt::format("logic-1-{}", n), "a", 1U << 29});
    }
    CHECK_THAT(refusal(zipped(many)), Contains("limit of 16 GiB"));

    std::string vast_directory = good;
    vast_directory[good.size() - 7] = '\x10';
    CHECK_THAT(refusal(vast_directory), Contains("limit of 16 MiB"));
}

TEST_CASE("a damaged or oversized FST dump is refused before it is unpacked") {
    const std::string header = fst_block(0, 329, 0);
    const std::string whole = header + fst_block(4, 40, 100);
    CHECK_THAT(refusal(whole), Contains("from a file only"));
    CHECK_THAT(refusal(header), Contains("never closed"));
    CHECK_THAT(refusal(whole.substr(0, whole.size() - 1)), Contains("damaged"));
    CHECK_THAT(refusal(whole + "\xFF"s + std::string(16, '\0')), Contains("damaged"));
    CHECK_THAT(refusal(header + fst_block(6, 40, 1ULL << 40)), Contains("limit of 1 GiB"));
}
