`include "imported.v"
`define WIDTH 8
module adder(input clk, input [`WIDTH-1:0] items, output reg [15:0] total);
  always @(posedge clk) begin // remark: it's clocked
    if (total >= bound) total <= 16'hFE + 'b1;
    else total <= total + {8'd0, items};
    $display("literal // %d", total);
  end
endmodule
// remark: second program
module decoder(a, y);
  wire [1:0] a; genvar i;
  generate for (i = 0; i < 4; i = i + 1) assign y[i] = ~|(a ^ i) ? 1 : 0; endgenerate
endmodule
