-- The lcdsim chips for GHDL (--std=08) on 64-bit Linux. `options` takes the options of the lcdsim
-- command, such as "--chip nt7538 --png a.png". `errors` counts each time that something fails the
-- run. docs/hdl.md is the manual.

library ieee;
use ieee.std_logic_1164.all;

-- Passes the pins to the model, and its answers back. It is not for use in a design.
--
-- A foreign attribute can name only a fixed library, and GHDL 2.0 takes no name longer than 32
-- characters, so it cannot reach an installation outside the system's folders. The library is
-- therefore opened by hand. VHDL cannot call an address, but bsearch() over one element does.
package lcdsim_link is
  -- Only a physical type has 64 bits in GHDL 2.0.
  type address is range 0 to 9223372036854775807 units byte; end units;
  constant nowhere : address := 0 byte;
  subtype c_string is string(1 to 4096);

  -- D0 to D15, rst, cs, a0, wr, rd, e, rw, scl and sda.
  subtype wires_type is std_ulogic_vector(0 to 24);

  type opening_type is record
    path, bus_name, options : c_string;
    width                   : integer;
  end record;

  type link_type is record
    instance                  : address;
    picosecond, present, rest : time;
    errors                    : integer;
    answer                    : std_ulogic_vector(0 to 15);
  end record;

  type request_type is record
    name, text, reason : c_string;
  end record;

  -- The entity drives `instance`, and each caller raises `calls` to wake it.
  type control_fields is record
    instance : address;
    calls    : natural;
  end record;
  type control_drivers is array (natural range <>) of control_fields;
  function highest(drivers : control_drivers) return control_fields;
  subtype control_type is highest control_fields;

  impure function popen(command, mode : c_string) return address;
  procedure fgets(text : inout c_string; size : integer; stream : address);
  procedure pclose(stream : address);
  impure function dlopen(path : c_string; flags : integer) return address;
  impure function dlsym(handle : address; name : c_string) return address;
  procedure call_open(opening : opening_type; link : inout link_type; count, size, routine : address);
  procedure call_step(wires : wires_type; link : inout link_type; count, size, routine : address);
  procedure call_request(request : request_type; link : inout link_type; count, size, routine : address);

  attribute foreign of popen     : function is "VHPIDIRECT libc.so.6 popen";
  attribute foreign of fgets     : procedure is "VHPIDIRECT libc.so.6 fgets";
  attribute foreign of pclose    : procedure is "VHPIDIRECT libc.so.6 pclose";
  attribute foreign of dlopen    : function is "VHPIDIRECT libdl.so.2 dlopen";
  attribute foreign of dlsym     : function is "VHPIDIRECT libdl.so.2 dlsym";
  attribute foreign of call_open : procedure is "VHPIDIRECT libc.so.6 bsearch";
  attribute foreign of call_step : procedure is "VHPIDIRECT libc.so.6 bsearch";
  attribute foreign of call_request : procedure is "VHPIDIRECT libc.so.6 bsearch";

  -- Carries out a call on a chip, and returns its result.
  impure function call(instance : address; name, text, reason : string) return natural;

  -- Runs one chip, and never returns. `controls` are the wires from rst on. `d` is the data bus,
  -- or on I2C one bit that stands for SDA.
  procedure run_chip(
    path, bus_name, options : string;
    width                   : integer;
    signal controls         : in std_logic_vector(16 to 24);
    signal d                : inout std_logic_vector;
    signal errors           : out natural;
    signal control          : inout control_type);
end package;

package body lcdsim_link is
  -- GHDL wants bodies for the foreign subprograms, and never runs them.
  impure function popen(command, mode : c_string) return address is begin return nowhere; end;
  procedure fgets(text : inout c_string; size : integer; stream : address) is begin end;
  procedure pclose(stream : address) is begin end;
  impure function dlopen(path : c_string; flags : integer) return address is begin return nowhere; end;
  impure function dlsym(handle : address; name : c_string) return address is begin return nowhere; end;
  procedure call_open(opening : opening_type; link : inout link_type; count, size, routine : address) is begin end;
  procedure call_step(wires : wires_type; link : inout link_type; count, size, routine : address) is begin end;
  procedure call_request(request : request_type; link : inout link_type; count, size, routine : address) is begin end;

  function highest(drivers : control_drivers) return control_fields is
    variable result : control_fields := (nowhere, 0);
  begin
    for n in drivers'range loop
      result := (maximum(result.instance, drivers(n).instance), maximum(result.calls, drivers(n).calls));
    end loop;
    return result;
  end function;

  function to_c(text : string) return c_string is
    variable result : c_string := (others => nul);
  begin
    assert text'length < c_string'length report "lcdsim: over 4095 characters in " & text severity failure;
    result(1 to text'length) := text;
    return result;
  end function;

  -- The one that pkg-config knows, or else the one that the system's loader finds.
  impure function open_library return address is
    constant soname   : string   := "liblcdsim.so.1";
    constant rtld_now : integer  := 2;
    constant pipe     : address  := popen(to_c("pkg-config --variable=libdir lcdsim 2>/dev/null"), to_c("r"));
    variable folder   : c_string := (others => nul);
    variable handle   : address  := nowhere;
  begin
    if pipe /= nowhere then
      fgets(folder, folder'length, pipe);
      pclose(pipe);
    end if;
    for n in folder'range loop
      if folder(n) = lf then
        handle := dlopen(to_c(folder(1 to n - 1) & "/" & soname), rtld_now);
      end if;
    end loop;
    if handle = nowhere then
      handle := dlopen(to_c(soname), rtld_now);
    end if;
    assert handle /= nowhere
      report "lcdsim: " & soname & " was not found; add its folder to LD_LIBRARY_PATH, or that of lcdsim.pc to PKG_CONFIG_PATH"
      severity failure;
    return handle;
  end function;

  constant library_handle : address := open_library;

  impure function call(instance : address; name, text, reason : string) return natural is
    variable link : link_type := (instance, 1 ps, now, 0 ps, 0, (others => 'Z'));
  begin
    assert instance /= nowhere
      report "lcdsim: " & name & ": connect this signal to the port `control` of a chip" severity failure;
    call_request((to_c(name), to_c(text), to_c(reason)), link, 1 byte, 1 byte,
                 dlsym(library_handle, to_c("lcdsim_ghdl_call")));
    return link.errors;
  end function;

  procedure run_chip(
    path, bus_name, options : string;
    width                   : integer;
    signal controls         : in std_logic_vector(16 to 24);
    signal d                : inout std_logic_vector;
    signal errors           : out natural;
    signal control          : inout control_type) is
    constant step   : address    := dlsym(library_handle, to_c("lcdsim_ghdl_step"));
    variable wires  : wires_type := (others => 'Z');
    variable link   : link_type;
  begin
    call_open((to_c(path), to_c(bus_name), to_c(options), width), link, 1 byte, 1 byte,
              dlsym(library_handle, to_c("lcdsim_ghdl_open")));
    link.picosecond := 1 ps;
    control <= (link.instance, 0);
    while link.instance /= nowhere loop
      wires(controls'range) := controls;
      for n in d'range loop
        wires(n) := d(n);
      end loop;
      link.present := now;
      call_step(wires, link, 1 byte, 1 byte, step);
      exit when link.instance = nowhere;

      for n in d'range loop
        d(n) <= link.answer(n);
      end loop;
      errors <= link.errors;
      if link.rest = 0 ps then
        wait on controls, d, control;
      else
        wait on controls, d, control for link.rest;
      end if;
    end loop;
    std.env.stop(2);
    wait;
  end procedure;
end package body;

use work.lcdsim_link.all;

-- What a testbench may ask of a chip, through a signal on its port `control`. The procedures take
-- a few delta cycles and no time, so they cannot be called in a process with a sensitivity list.
package lcdsim_calls is
  subtype lcdsim_control is control_type;

  impure function count(lcd : lcdsim_control; rule : string) return natural;
  procedure expect_picture(signal lcd : inout lcdsim_control; path : string);
  procedure save_picture(signal lcd : inout lcdsim_control; path : string);
  procedure set_power(signal lcd : inout lcdsim_control; is_on : boolean);
  procedure mark(signal lcd : inout lcdsim_control; where : string);
  procedure waive(signal lcd : inout lcdsim_control; rule, reason : string);
  procedure enforce(signal lcd : inout lcdsim_control; rule : string);
  procedure inject(signal lcd : inout lcdsim_control; upset : string);
end package;

package body lcdsim_calls is
  procedure perform(signal lcd : inout lcdsim_control; name, text : string; reason : string := "") is
    variable result : natural;
  begin
    if lcd.instance = nowhere then
      wait for 0 ns;  -- The chip is opened in the first cycle.
    end if;
    result := call(lcd.instance, name, text, reason);
    lcd <= (nowhere, lcd.calls + 1);
    wait for 0 ns;  -- The chip wakes,
    wait for 0 ns;  -- and `errors` follows.
  end procedure;

  impure function count(lcd : lcdsim_control; rule : string) return natural is
  begin
    if lcd.instance = nowhere and now = 0 ns then
      return 0;
    end if;
    return call(lcd.instance, "count", rule, "");
  end function;

  procedure expect_picture(signal lcd : inout lcdsim_control; path : string) is
  begin
    perform(lcd, "expect_picture", path);
  end procedure;

  procedure save_picture(signal lcd : inout lcdsim_control; path : string) is
  begin
    perform(lcd, "save_picture", path);
  end procedure;

  procedure set_power(signal lcd : inout lcdsim_control; is_on : boolean) is
  begin
    perform(lcd, "set_power", to_string(boolean'pos(is_on)));
  end procedure;

  procedure mark(signal lcd : inout lcdsim_control; where : string) is
  begin
    perform(lcd, "mark", where);
  end procedure;

  procedure waive(signal lcd : inout lcdsim_control; rule, reason : string) is
  begin
    perform(lcd, "waive", rule, reason);
  end procedure;

  procedure enforce(signal lcd : inout lcdsim_control; rule : string) is
  begin
    perform(lcd, "enforce", rule);
  end procedure;

  procedure inject(signal lcd : inout lcdsim_control; upset : string) is
  begin
    perform(lcd, "inject", upset);
  end procedure;
end package body;

library ieee;
use ieee.std_logic_1164.all;

entity lcdsim_8080 is
  generic (options : string := ""; width : positive := 8);
  port (
    rst_n          : in    std_logic := '1';
    cs_n, a0, wr_n : in    std_logic;
    rd_n           : in    std_logic := '1';
    d              : inout std_logic_vector(width - 1 downto 0) := (others => 'Z');
    errors         : out   natural := 0;
    control        : inout work.lcdsim_calls.lcdsim_control);
end entity;

architecture model of lcdsim_8080 is
  signal controls : std_logic_vector(16 to 24);
begin
  controls <= rst_n & cs_n & a0 & wr_n & rd_n & "0000";
  work.lcdsim_link.run_chip(lcdsim_8080'path_name, "8080", options, width, controls, d, errors, control);
end architecture;

library ieee;
use ieee.std_logic_1164.all;

entity lcdsim_6800 is
  generic (options : string := ""; width : positive := 8);
  port (
    rst_n    : in    std_logic := '1';
    cs_n, a0 : in    std_logic;
    rw       : in    std_logic := '0';
    e        : in    std_logic;
    d        : inout std_logic_vector(width - 1 downto 0) := (others => 'Z');
    errors   : out   natural := 0;
    control  : inout work.lcdsim_calls.lcdsim_control);
end entity;

architecture model of lcdsim_6800 is
  signal controls : std_logic_vector(16 to 24);
begin
  controls <= rst_n & cs_n & a0 & "11" & e & rw & "00";
  work.lcdsim_link.run_chip(lcdsim_6800'path_name, "6800", options, width, controls, d, errors, control);
end architecture;

library ieee;
use ieee.std_logic_1164.all;

entity lcdsim_spi4 is
  generic (options : string := "");
  port (
    rst_n              : in  std_logic := '1';
    cs_n, a0, scl, sda : in  std_logic;
    errors             : out natural := 0;
    control            : inout work.lcdsim_calls.lcdsim_control);
end entity;

architecture model of lcdsim_spi4 is
  signal controls : std_logic_vector(16 to 24);
  signal unused   : std_logic_vector(0 downto 0);
begin
  controls <= rst_n & cs_n & a0 & "1100" & scl & sda;
  work.lcdsim_link.run_chip(lcdsim_spi4'path_name, "spi4", options, 8, controls, unused, errors, control);
end architecture;

library ieee;
use ieee.std_logic_1164.all;

entity lcdsim_spi3 is
  generic (options : string := "");
  port (
    rst_n          : in  std_logic := '1';
    cs_n, scl, sda : in  std_logic;
    errors         : out natural := 0;
    control        : inout work.lcdsim_calls.lcdsim_control);
end entity;

architecture model of lcdsim_spi3 is
  signal controls : std_logic_vector(16 to 24);
  signal unused   : std_logic_vector(0 downto 0);
begin
  controls <= rst_n & cs_n & "01100" & scl & sda;
  work.lcdsim_link.run_chip(lcdsim_spi3'path_name, "spi3", options, 8, controls, unused, errors, control);
end architecture;

library ieee;
use ieee.std_logic_1164.all;

entity lcdsim_i2c is
  generic (options : string := "");
  port (
    rst_n  : in    std_logic := '1';
    scl    : in    std_logic;
    sda    : inout std_logic := 'Z';
    errors : out   natural := 0;
    control : inout work.lcdsim_calls.lcdsim_control);
end entity;

architecture model of lcdsim_i2c is
  signal controls : std_logic_vector(16 to 24);
  signal answer   : std_logic_vector(0 downto 0) := "Z";
begin
  controls <= rst_n & "001100" & scl & sda;
  sda      <= answer(0);
  work.lcdsim_link.run_chip(lcdsim_i2c'path_name, "i2c", options, 8, controls, answer, errors, control);
end architecture;
