dtmc

module walker
  s : [0..5] init 0;
  [] s=0 -> 0.6 : (s'=1) + 0.3 : (s'=3) + 0.1 : (s'=2);
  [] s=1 -> 0.5 : (s'=4) + 0.3 : (s'=2) + 0.2 : (s'=0);
  [] s=2 -> true;
  [] s=3 -> 0.7 : (s'=4) + 0.3 : (s'=3);
  [] s=4 -> 0.8 : (s'=5) + 0.2 : (s'=1);
  [] s=5 -> true;
endmodule

label "a" = s=0 | s=1 | s=4;
label "b" = s=1 | s=3 | s=4;
label "c" = s=2 | s=5;

// A guard may name the target of a step.
rewards "cost"
  [] s=0 : 1;
  [] s=1 & s'=2 : 4;
  [] s=1 & s'!=2 : 1;
  [] s=3 | s=4 : 2;
endrewards
