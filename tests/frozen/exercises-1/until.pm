dtmc
const int level = 1; // From 1 to 4.

module caller
  s : [0..2];
  [wake] s=0 -> 0.9 : (s'=1) + 0.1 : true;
  [call] s=1 -> min(0.8, level*level/10) : (s'=2)
          + 1 - min(0.8, level*level/10) : true;
endmodule

rewards "energy"
  [call] true : level;
endrewards
