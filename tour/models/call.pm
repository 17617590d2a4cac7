dtmc

module phone
  s : [0..2]; // 0 dials, 1 talks, 2 is done
  [] s=0 -> 0.5 : (s'=1) + 0.5 : (s'=0);
  [] s=1 -> 0.8 : (s'=2) + 0.2 : (s'=1);
  [] s=2 -> true;
endmodule

rewards "cost"
  [] s=1 : 2;
endrewards
