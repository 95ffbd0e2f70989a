// window_driver OPTIONS draws on an NT7538 through liblcdsim.so, and blocks until there is a file
// called "stop".
#include <lcdsim/lcdsim.h>

#include <unistd.h>

int main(int /*argc*/, char* argv[]) {
    lcdsim_chip* const lcd = lcdsim_open(argv[1]);
    lcdsim_set_reset(lcd, 1);
    lcdsim_wait_ns(lcd, 1'000'000);
    lcdsim_set_reset(lcd, 0);
    lcdsim_wait_ns(lcd, 1'000'000);
    lcdsim_write_bytes(lcd, 0, "\xA2\x25\x81\x20\x2F\xAF", 6);
    lcdsim_write_bytes(lcd, 1, "\xFF\x09\x09\x01", 4);
    lcdsim_wait_ns(lcd, 50'000'000);
    while (access("stop", F_OK) != 0) {
        usleep(10'000);
    }
    return lcdsim_close(lcd);
}
