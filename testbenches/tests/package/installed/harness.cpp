// A capture, a picture and a report in a plain main().
#include <lcdsim/capture.hpp>
#include <lcdsim/harness.hpp>

int main() {
    lcdsim::Harness harness{"--chip nt7538 --bus spi4 --png lcd.png --html lcd.html --vcd lcd.vcd"};
    lcdsim::Replay::from_memory(harness.chip(), "idle.csv",
                                "Time [s],scl,sda,a0\n0,0,0,0\n1,0,1,0\n")
        .run();
    return harness.finish();
}
