/* An LCD controller for a driver that is written in C99 or later. docs/c.md is the manual.
 *
 *     cc driver.c $(pkg-config --cflags --libs lcdsim)
 *
 * A chip has a clock of its own, which only these calls move. One thread at a time may use a chip.
 * A call that makes no sense, such as I2C on another bus, is refused: lcdsim_error() says why, and
 * the run ends with status 2. Every function accepts a null chip, and then does nothing.
 */
#ifndef LCDSIM_LCDSIM_H
#define LCDSIM_LCDSIM_H

/* NOLINTBEGIN(modernize-use-using, readability-identifier-naming) */
#include <stddef.h>
#include <stdint.h>

/* <lcdsim/types.hpp> defines the same, and the compiler checks that. */
#define LCDSIM_VERSION_MAJOR 1
#define LCDSIM_VERSION_MINOR 2
#define LCDSIM_VERSION_PATCH 0

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lcdsim_chip lcdsim_chip;

/* A run. */

/** Takes the options of the lcdsim command, quoted as for a shell. NULL if they are refused. */
lcdsim_chip* lcdsim_open(const char* options);

/** Why this thread's last refused call was refused; empty if none was. */
const char* lcdsim_error(void);

/** Ends the input, lets the glass settle, writes the outputs and prints the summary. Returns the
 * command's exit status: 0 passed, 1 failed, 2 unusable. The results can still be asked for. */
int lcdsim_finish(lcdsim_chip* chip);

/** The same for a run that was cut short, which therefore does not pass. */
int lcdsim_interrupt(lcdsim_chip* chip);

/** Returns lcdsim_finish(), which acts only once, and frees the chip. */
int lcdsim_close(lcdsim_chip* chip);

enum { LCDSIM_RUNNING = -1 };

/** LCDSIM_RUNNING until the run is finished or a call is refused, and then the exit status.
 * --stop-on-error finishes the run at its first error, and all later input is ignored. */
int lcdsim_status(const lcdsim_chip* chip);

/** The bus, as --bus names it. */
const char* lcdsim_get_bus(const lcdsim_chip* chip);

/** The datasheet's limit for a timing rule, such as "reset-width"; 0 if the bus has none. */
uint64_t lcdsim_limit_ps(lcdsim_chip* chip, const char* rule);

/* Time. It begins at 0, and cannot pass 30 days. */

void lcdsim_wait_ns(lcdsim_chip* chip, uint64_t ns);
void lcdsim_wait_ps(lcdsim_chip* chip, uint64_t ps);
uint64_t lcdsim_now_ps(const lcdsim_chip* chip);

/** Waits until the glass shows the present state on every line. */
void lcdsim_settle(lcdsim_chip* chip);

/* Words, on any bus and without its framing. Each takes its shortest legal time, or that of
 * --clock. `a0` is 0 for a command or the status, and anything else for data. */

/** Asserted is the low level of the reset pin. This takes no time. */
void lcdsim_set_reset(lcdsim_chip* chip, int asserted);

void lcdsim_write(lcdsim_chip* chip, int a0, unsigned word);
unsigned lcdsim_read(lcdsim_chip* chip, int a0);

/** On a 16-bit bus, two bytes make a word, the low one first. */
void lcdsim_write_bytes(lcdsim_chip* chip, int a0, const void* bytes, size_t count);
void lcdsim_read_bytes(lcdsim_chip* chip, int a0, void* bytes, size_t count);

/* Serial bytes as they are on the wire, at the fastest legal clock or at --clock. */

/** Selects the chip and shifts the bytes in, top bit first. A chip with 9-bit words takes nine
 * bits at a time from them, and drops the rest when it is deselected or reset. `a0` counts only on
 * spi4. */
void lcdsim_spi_write(lcdsim_chip* chip, int a0, const void* bytes, size_t count);
void lcdsim_spi_deselect(lcdsim_chip* chip);

/** A START or a repeated START. The next byte is the address with its R/W bit. */
void lcdsim_i2c_start(lcdsim_chip* chip);

/** Returns how many of the bytes were acknowledged. */
size_t lcdsim_i2c_write(lcdsim_chip* chip, const void* bytes, size_t count);

/** Returns a byte, or -1 if the chip is not sending. */
int lcdsim_i2c_read(lcdsim_chip* chip);

void lcdsim_i2c_stop(lcdsim_chip* chip);

/* Pins, which every timing rule judges. A change takes no time, so wait between changes. They
 * begin idle: RST, CS, WR and RD high, the data bus and I2C released, and the others low. */

typedef enum lcdsim_pin {
    LCDSIM_D0 = 0, /**< Add the number of the bit, up to 15. */
    LCDSIM_RST = 16,
    LCDSIM_CS,
    LCDSIM_A0,
    LCDSIM_WR,
    LCDSIM_RD,
    LCDSIM_E,
    LCDSIM_RW,
    LCDSIM_SCL,
    LCDSIM_SDA
} lcdsim_pin;

/** Drives the pin low for 0, and high for anything else. On I2C, high releases it. */
void lcdsim_set_pin(lcdsim_chip* chip, lcdsim_pin pin, int level);
void lcdsim_release_pin(lcdsim_chip* chip, lcdsim_pin pin);

/** The level on the wire: 0, 1, or -1 if it is undriven or unknown. */
int lcdsim_get_pin(lcdsim_chip* chip, lcdsim_pin pin);

/** The same for the whole data bus; -1 if any of its bits is undriven or unknown. */
void lcdsim_set_data(lcdsim_chip* chip, unsigned word);
void lcdsim_release_data(lcdsim_chip* chip);
long lcdsim_get_data(lcdsim_chip* chip);

/** Gives all pins of the bus at once, for a caller that follows a simulator. Bit n of each mask is
 * that of pin n: `unknown` alone is Z, and with `high` it is X. Of several calls at one time only
 * the last counts, and the first call of a run makes no edge. From then on,
 * lcdsim_expect() and lcdsim_save_picture() take no time. */
void lcdsim_set_pins(lcdsim_chip* chip, uint32_t high, uint32_t unknown);

/** When the chip's own drive may next change; UINT64_MAX if it will not. */
uint64_t lcdsim_next_event_ps(lcdsim_chip* chip);

/* Steering a test. If one of these is refused, the run's outputs are still written. */

/** Cuts the chip's supplies, or brings them back. It then needs a reset, as at the start. */
void lcdsim_set_power(lcdsim_chip* chip, int on);

/** Strikes the chip as --inject does, such as with "cmd=A1": now, or at the time after an @. */
void lcdsim_inject(lcdsim_chip* chip, const char* upset);

/** Later findings carry a copy of `where`; NULL ends that. LCDSIM_MARK() gives its own line. */
void lcdsim_mark(lcdsim_chip* chip, const char* where);

#define LCDSIM_MARK(chip) lcdsim_mark((chip), __FILE__ ":" LCDSIM_NUMBER_TEXT_(__LINE__))
#define LCDSIM_NUMBER_TEXT_(number) LCDSIM_TEXT_(number)
#define LCDSIM_TEXT_(tokens) #tokens

/** The rule is still counted, but fails nothing until lcdsim_enforce(). Reports give the reason. */
void lcdsim_waive(lcdsim_chip* chip, const char* rule, const char* reason);
void lcdsim_enforce(lcdsim_chip* chip, const char* rule);

/** Settles, and returns 1 if the glass shows the picture in that file, as for --expect. If it does
 * not, that is the error "wrong-picture". */
int lcdsim_expect(lcdsim_chip* chip, const char* picture);

/** Settles, and writes the glass to a file that lcdsim_expect() takes. */
void lcdsim_save_picture(lcdsim_chip* chip, const char* path);

/** All that the chip holds, its findings included. The bytes last until the next call with it. */
const void* lcdsim_save(lcdsim_chip* chip, size_t* size);

/** Carries on, at the present time, from a state of the same chip, bus and straps. */
void lcdsim_restore(lcdsim_chip* chip, const void* state, size_t size);

/* Results, at the present time. The chip owns what is pointed to, until the next call with it.
 * Later versions may add members at the end. */

typedef enum lcdsim_severity {
    LCDSIM_WAIVED, /**< Or asked for with --must-find. */
    LCDSIM_WARNING,
    LCDSIM_ERROR,
    LCDSIM_NOTE
} lcdsim_severity;

/** All the times that a rule was broken for one cause. */
typedef struct lcdsim_finding {
    const char* rule;    /**< Such as "clock-high". */
    const char* message; /**< Describes the first time. */
    lcdsim_severity severity;
    uint64_t count;
    int64_t first_ps;
    int64_t limit_ps; /**< Timing rules only. */
    int64_t worst_ps; /**< Timing rules only: the shortest interval. */
    int64_t last_ps;
    const char* where;  /**< The mark at the first time, or NULL. */
    const char* advice; /**< What to change; may be empty. */
} lcdsim_finding;

/** In the order in which they first happened; NULL after the last. */
const lcdsim_finding* lcdsim_get_finding(lcdsim_chip* chip, size_t index);

/** The same for notes, which tell of legal traffic that a person would still complain of. */
const lcdsim_finding* lcdsim_get_note(lcdsim_chip* chip, size_t index);

/** How often the rule was broken; with NULL, how often any was. */
uint64_t lcdsim_count(lcdsim_chip* chip, const char* rule);

typedef struct lcdsim_image {
    int width;
    int height;
    int channels; /**< Bytes a pixel. */
    int max_value;
    const uint8_t* pixels; /**< Row by row. */
} lcdsim_image;

/** The gray code at every crossing, as --dots writes it. */
const lcdsim_image* lcdsim_get_dots(lcdsim_chip* chip);

/** The glass as a person sees it, in RGB. */
const lcdsim_image* lcdsim_get_picture(lcdsim_chip* chip);

/** How the glass is being driven. */
typedef struct lcdsim_display {
    int duty;  /**< Scanned lines, the icon line included. */
    int bias;  /**< The N of a 1/N bias. */
    double v0; /**< The LCD supply, in volts. */
    double frame_hz;
    double rms_on;                    /**< Volts across a fully driven dot. */
    double rms_off;                   /**< Volts across an undriven dot. */
    size_t blank_count;               /**< 0 if a person would see a picture. */
    const char* const* blank_because; /**< Such as "asleep"; NULL follows the last. */
} lcdsim_display;

const lcdsim_display* lcdsim_get_display(lcdsim_chip* chip);

/** The JSON report and the summary; NULL until the run has been finished. */
const char* lcdsim_get_report(lcdsim_chip* chip);
const char* lcdsim_get_summary(lcdsim_chip* chip);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-use-using, readability-identifier-naming) */

#endif
