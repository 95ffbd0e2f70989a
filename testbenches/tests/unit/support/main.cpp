#define CATCH_CONFIG_RUNNER
#include <catch2/catch.hpp>

#include <systemc>

#include <cstdlib>

int sc_main(int argc, char* argv[]) {
    // A warning from the kernel means that a model misuses it.
    sc_core::sc_report_handler::set_handler(
        [](const sc_core::sc_report& report, const sc_core::sc_actions& actions) {
            const bool ours = std::string_view{report.get_msg_type()}.substr(0, 7) == "/lcdsim";
            if (!ours && report.get_severity() == sc_core::SC_WARNING) {
                FAIL_CHECK(report.what());
            }
            sc_core::sc_report_handler::default_handler(report, actions);
        });
    return Catch::Session{}.run(argc, argv);
}

int main(int argc, char* argv[]) {
    // The banner would be taken for the name of a test when CTest lists them.
    setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
    return sc_core::sc_elab_and_sim(argc, argv);
}
