#include "capture/pins/pin_words.hpp"

#include "text/text.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

namespace lcdsim::detail::capture {
namespace {

/// Lists of words, one space apart.
struct Vocabulary {
    Pin pin;
    std::string_view preferred;
    std::string_view usual;
    std::string_view weak;
    std::string_view if_marked_low; ///< Without the mark, these are mostly active high.
};

constexpr std::array<Vocabulary, 10> vocabularies{{
    {Pin::rst, "res", "rst reset rset hwreset hwrst", "", ""},
    {Pin::cs, "cs", "ss csel ssel sce scs chipselect chipsel slaveselect chipenable",
     "ce ne sel select enable", ""},
    {Pin::a0, "a0",
     "dc cd rs ao dnc datacommand datacmd commanddata cmddata regsel regselect registerselect", "",
     ""},
    {Pin::wr, "wr", "rwr wr0", "", "we write"},
    {Pin::rd, "rd", "erd wr1", "", "oe re read"},
    {Pin::e, "e", "erd wr1", "en ena enable", ""},
    {Pin::rw, "rw", "rwr wr0 rnw readwrite", "", ""},
    {Pin::scl, "scl sck sclk", "sclock serclk serialclock serialclk", "clk clock ck", ""},
    {Pin::sda, "sda mosi copi pico si sid",
     "sdi sdin sdio sdo sdout sin din sdat sdata serdata serialdata", "data dat di do dio dout",
     ""},
    {Pin::d0, "d db", "data dat dq databus dbus dio", "bus do dout din", ""},
}};

constexpr std::string_view only_on_spi =
    "mosi copi pico si sid sdi sdin sdo sdout sin din di do dout";
constexpr std::string_view display_words = "lcd glcd oled tft disp display screen panel lcm cog";
constexpr std::string_view bus_words = "spi hspi vspi fspi ssp ser serial fsmc fmc";
constexpr std::string_view other_device_words =
    "flash qspi sd sdc sdcard card mmc eeprom rom ram sram psram sdram ddr adc dac codec i2s touch "
    "tp ts ctp rtc imu sensor radio eth usb uart jtag swd cam led bl backlight sys system core pll "
    "fifo axi apb ahb wb avl csr btn button key sw por";

bool is_listed(std::string_view word, std::string_view list) {
    for (std::size_t at = list.find(word); !word.empty() && at != std::string_view::npos;
         at = list.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) {
            return true;
        }
    }
    return false;
}

std::string_view without_number(std::string_view word) {
    return word.substr(0, word.find_last_not_of("0123456789") + 1);
}

bool is_sure_word(std::string_view word, const Vocabulary& words) {
    return is_listed(word, words.preferred) || is_listed(word, words.usual);
}

/// Such as "st7565r" or "ssd1306".
bool is_part_number(std::string_view word) {
    const std::size_t digits = word.find_first_of("0123456789");
    return digits != std::string_view::npos && word.size() >= digits + 4 &&
           is_listed(word.substr(0, digits), "st nt ssd sh uc ili ks pcd");
}

} // namespace

// It is asked several times for each of a dump's signals.
bool is_pin_word(std::string_view word) {
    static const std::unordered_set<std::string_view> all = [] {
        std::unordered_set<std::string_view> words;
        for (const Vocabulary& of_pin : vocabularies) {
            for (const std::string_view list :
                 {of_pin.preferred, of_pin.usual, of_pin.weak, of_pin.if_marked_low}) {
                const std::vector<std::string_view> listed = split(list, ' ');
                words.insert(listed.begin(), listed.end());
            }
        }
        return words;
    }();
    return all.count(word) > 0;
}

std::optional<Fit> word_fit(std::string_view word, bool marked_low, Pin pin, Bus bus) {
    const bool is_never_low = pin == Pin::e || pin == Pin::scl || pin == Pin::sda || pin == Pin::d0;
    if ((marked_low && is_never_low) || (bus == Bus::i2c && is_listed(word, only_on_spi))) {
        return std::nullopt;
    }
    for (const Vocabulary& words : vocabularies) {
        if (words.pin != pin) {
            continue;
        }
        if (is_listed(word, words.preferred)) {
            return bus == Bus::i2c && is_listed(word, "sck sclk") ? Fit::usual : Fit::preferred;
        }
        if (is_listed(word, words.usual)) {
            return Fit::usual;
        }
        if (is_listed(word, words.weak) || (marked_low && is_listed(word, words.if_marked_low))) {
            return Fit::weak;
        }
    }
    return std::nullopt;
}

std::vector<std::string_view> fragments_of(Pin pin) {
    switch (pin) {
    case Pin::cs: return {"cs", "sel", "ss_"};
    case Pin::rst: return {"rst", "reset"};
    case Pin::rd: return {"_rd", "rd_"};
    case Pin::rw: return {"rw", "wr"};
    default: return {to_string(pin)};
    }
}

bool name_one_pad(std::string_view word, std::string_view other) {
    const auto are = [&](std::string_view pair) {
        return is_listed(word, pair) && is_listed(other, pair);
    };
    return word != other && is_pin_word(word) && is_pin_word(other) &&
           (are("wr rw") || are("rd e") || are("scl sck sclk clk") ||
            std::any_of(vocabularies.begin(), vocabularies.end(), [&](const Vocabulary& words) {
                return words.pin != Pin::d0 && is_sure_word(word, words) &&
                       is_sure_word(other, words);
            }));
}

Owner owner_of(std::string_view word) {
    const std::string_view stem = without_number(word);
    if (is_listed(stem, display_words) || is_part_number(word)) {
        return Owner::display;
    }
    if (is_listed(stem, bus_words) || names_i2c(word)) {
        return Owner::bus;
    }
    return is_listed(stem, other_device_words) ? Owner::other_device : Owner::unknown;
}

bool names_i2c(std::string_view word) { return is_listed(without_number(word), "i2c iic twi"); }

std::string_view leading_owner(std::string_view word) {
    for (const std::string_view owner : {"lcd", "glcd", "oled", "tft", "disp", "spi", "i2c"}) {
        if (word.size() > owner.size() && word.substr(0, owner.size()) == owner) {
            return owner;
        }
    }
    return {};
}

std::optional<Affix> affix_of(std::string_view word) {
    const std::string_view stem = without_number(word);
    const bool is_numbered = stem.size() < word.size();
    if (is_listed(word, "n b l x bar not no ni low")) {
        return Affix::low_mark;
    }
    if (is_listed(stem, "o i io in out pin pad port line obuf ibuf gpio ch chan channel probe") ||
        (is_numbered && is_listed(stem, "d dio gp p pa pb pc pd pe pf pg"))) {
        return Affix::direction;
    }
    if (is_listed(stem, "r q w s reg wire sig int tb dbg ila")) {
        return Affix::copy;
    }
    return std::nullopt;
}

} // namespace lcdsim::detail::capture
