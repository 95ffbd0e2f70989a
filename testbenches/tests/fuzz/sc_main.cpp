// The SystemC library needs this symbol, though libFuzzer's main() never calls it.
#include <cstdlib>

extern "C" int sc_main(int /*argc*/, char** /*argv*/) { std::abort(); }
