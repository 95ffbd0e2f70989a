-- Reads an NT7538's status, printing each level of the data bus.
library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;

entity reads is
  generic (options : string := "--chip nt7538"; rest : std_logic := 'Z');
end entity;

architecture sim of reads is
  signal rst_n  : std_logic := '0';
  signal rd_n   : std_logic := '1';
  signal d      : std_logic_vector(7 downto 0);
  signal errors : natural;
begin
  lcd : entity work.lcdsim_8080 generic map (options)
    port map (rst_n => rst_n, cs_n => '0', a0 => '0', wr_n => '1', rd_n => rd_n, d => d, errors => errors);

  d     <= (others => rest);
  rst_n <= '1' after 20 us;
  rd_n  <= '0' after 30 us, '1' after 30.3 us;

  process (d) begin
    if now > 0 ns then
      write(output, to_string(d) & "@" & to_string((now - 29.9995 us) / 1 ns) & " ");
    end if;
  end process;

  process begin
    wait for 31 us;
    write(output, "errors " & to_string(errors) & lf);
    wait;
  end process;
end architecture;
