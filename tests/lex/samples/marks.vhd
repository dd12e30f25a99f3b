LIBRARY imported;
use imported.std_logic_1164.all;
architecture rtl OF adder is
  signal Total : unsigned(7 downto 0) := x"0F"; -- remark: it's a register
begin
  process (clk) begin
    if clk'event and clk = '"' then TOTAL <= total + items; end if;
    assert total /= bound report "literal ""--"" \";
  end process;
end rtl;
-- remark: second program
entity mux is
  generic (width : integer := 4);
  port (a, b : in bit_vector(width - 1 downto 0); pick : in bit; y : out bit_vector(0 to 3));
end entity;
