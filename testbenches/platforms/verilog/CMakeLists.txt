# Without these, the package tries 18 flags in turn, which takes longer than all else that is configured.
set(VERILATOR_CFLAGS "")
set(VERILATOR_MT_CFLAGS -pthread -latomic)
find_package(verilator 5 QUIET HINTS "$ENV{VERILATOR_ROOT}")
if(NOT verilator_FOUND)
  lcdsim_skip_platform("The Verilog platform needs Verilator 5")
endif()

# Generated code: one quick translation unit, kept from our warnings and from clang-tidy.
add_library(lcd_demo_rtl STATIC)
set_target_properties(lcd_demo_rtl PROPERTIES
  UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 EXPORT_COMPILE_COMMANDS OFF)
target_compile_options(lcd_demo_rtl PRIVATE -O0 -w)
target_link_libraries(lcd_demo_rtl PUBLIC lcdsim::systemc)

set(rtl SYSTEMC TOP_MODULE lcd_demo SOURCES lcd_demo.v lcd_bus_master.v)
verilate(lcd_demo_rtl ${rtl} PREFIX VLcdDemo VERILATOR_ARGS -Wall)
verilate(lcd_demo_rtl ${rtl} PREFIX VLcdDemoTooFast VERILATOR_ARGS -Wall -GWRITE_CYCLES=4)

get_target_property(rtl_includes lcd_demo_rtl INTERFACE_INCLUDE_DIRECTORIES)
target_include_directories(lcd_demo_rtl SYSTEM INTERFACE ${rtl_includes})

lcdsim_add_platform(verilog_platform main.cpp)
target_link_libraries(verilog_platform PRIVATE lcd_demo_rtl)

add_test(NAME "platforms: a Verilog master draws and reads back" COMMAND verilog_platform)
add_test(NAME "platforms: a Verilog master that is too fast is caught"
  COMMAND verilog_platform --too-fast)
