dtmc

module parcel
  s : [0..4]; // 0 shop, 1 depot, 2 van, 3 home, 4 lost
  [] s=0 -> 0.6 : (s'=1) + 0.4 : (s'=2);
  [] s=1 -> 0.9 : (s'=2) + 0.1 : (s'=4);
  [] s=2 -> 0.5 : (s'=3) + 0.5 : (s'=2);
  [] s>2 -> true;
endmodule

rewards "fuel"
  [] s=2 : 3;
endrewards
