\ relaxfix step 2 (fix): line south
\ Model "lines": 132 columns, 84 rows
\ Integer columns: 24 integer, 0 relaxed, 24 fixed
\ What is fixed is left out, with the columns and rows that it settles; a row with one column left became its bound.
\ The column constant, if present, is fixed to 1 and carries the constant and the cost of what is left out.
\ 
\ Fixed:
\   setup_bolt_north_1 = 0; setup_bolt_north_2 = 1; setup_bolt_north_3 = 1; setup_bolt_north_4 = 1
\   setup_bolt_north_5 = 1; setup_bolt_north_6 = 1; setup_nut_north_1 = 1; setup_nut_north_2 = 0
\   setup_nut_north_3 = 1; setup_nut_north_4 = 0; setup_nut_north_5 = 0; setup_nut_north_6 = 0
\   setup_screw_north_1 = 1; setup_screw_north_2 = 0; setup_screw_north_3 = 0; setup_screw_north_4 = 0
\   setup_screw_north_5 = 1; setup_screw_north_6 = 0; setup_washer_north_1 = 0; setup_washer_north_2 = 0
\   setup_washer_north_3 = 0; setup_washer_north_4 = 0; setup_washer_north_5 = 0
\   setup_washer_north_6 = 0
Minimize
 cost: + 8 overtime_north_1 + 8 overtime_north_2 + 8 overtime_north_3 + 8 overtime_north_4 + 8 overtime_north_5
   + 8 overtime_north_6 + 8 overtime_south_1 + 8 overtime_south_2 + 8 overtime_south_3 + 8 overtime_south_4
   + 8 overtime_south_5 + 8 overtime_south_6 + 105 setup_bolt_south_1 + 105 setup_bolt_south_2 + 105 setup_bolt_south_3
   + 105 setup_bolt_south_4 + 105 setup_bolt_south_5 + 105 setup_bolt_south_6 + 120 setup_nut_south_1
   + 120 setup_nut_south_2 + 120 setup_nut_south_3 + 120 setup_nut_south_4 + 120 setup_nut_south_5 + 120 setup_nut_south_6
   + 135 setup_screw_south_1 + 135 setup_screw_south_2 + 135 setup_screw_south_3 + 135 setup_screw_south_4
   + 135 setup_screw_south_5 + 135 setup_screw_south_6 + 150 setup_washer_south_1 + 150 setup_washer_south_2
   + 150 setup_washer_south_3 + 150 setup_washer_south_4 + 150 setup_washer_south_5 + 150 setup_washer_south_6
   + 3 stock_bolt_1 + 3 stock_bolt_2 + 3 stock_bolt_3 + 3 stock_bolt_4 + 3 stock_bolt_5 + 3 stock_bolt_6
   + 3 stock_nut_1 + 3 stock_nut_2 + 3 stock_nut_3 + 3 stock_nut_4 + 3 stock_nut_5 + 3 stock_nut_6 + 3 stock_screw_1
   + 3 stock_screw_2 + 3 stock_screw_3 + 3 stock_screw_4 + 3 stock_screw_5 + 3 stock_screw_6 + 3 stock_washer_1
   + 3 stock_washer_2 + 3 stock_washer_3 + 3 stock_washer_4 + 3 stock_washer_5 + 3 stock_washer_6 + 0 make_bolt_south_1
   + 0 make_bolt_north_2 + 0 make_bolt_south_2 + 0 make_bolt_north_3 + 0 make_bolt_south_3 + 0 make_bolt_north_4
   + 0 make_bolt_south_4 + 0 make_bolt_north_5 + 0 make_bolt_south_5 + 0 make_bolt_north_6 + 0 make_bolt_south_6
   + 0 make_nut_north_1 + 0 make_nut_south_1 + 0 make_nut_south_2 + 0 make_nut_north_3 + 0 make_nut_south_3
   + 0 make_nut_south_4 + 0 make_nut_south_5 + 0 make_nut_south_6 + 0 make_screw_north_1 + 0 make_screw_south_1
   + 0 make_screw_south_2 + 0 make_screw_south_3 + 0 make_screw_south_4 + 0 make_screw_north_5 + 0 make_screw_south_5
   + 0 make_screw_south_6 + 0 make_washer_south_1 + 0 make_washer_south_2 + 0 make_washer_south_3 + 0 make_washer_south_4
   + 0 make_washer_south_5 + 0 make_washer_south_6 + 630 constant
Subject To
 balance_bolt_1: + make_bolt_south_1 - stock_bolt_1 = 21
 balance_bolt_2: + make_bolt_north_2 + make_bolt_south_2 + stock_bolt_1 - stock_bolt_2 = 54
 balance_bolt_3: + make_bolt_north_3 + make_bolt_south_3 + stock_bolt_2 - stock_bolt_3 = 59
 balance_bolt_4: + make_bolt_north_4 + make_bolt_south_4 + stock_bolt_3 - stock_bolt_4 = 36
 balance_bolt_5: + make_bolt_north_5 + make_bolt_south_5 + stock_bolt_4 - stock_bolt_5 = 35
 balance_bolt_6: + make_bolt_north_6 + make_bolt_south_6 + stock_bolt_5 - stock_bolt_6 = 56
 balance_nut_1: + make_nut_north_1 + make_nut_south_1 - stock_nut_1 = 58
 balance_nut_2: + make_nut_south_2 + stock_nut_1 - stock_nut_2 = 41
 balance_nut_3: + make_nut_north_3 + make_nut_south_3 + stock_nut_2 - stock_nut_3 = 46
 balance_nut_4: + make_nut_south_4 + stock_nut_3 - stock_nut_4 = 23
 balance_nut_5: + make_nut_south_5 + stock_nut_4 - stock_nut_5 = 22
 balance_nut_6: + make_nut_south_6 + stock_nut_5 - stock_nut_6 = 43
 balance_screw_1: + make_screw_north_1 + make_screw_south_1 - stock_screw_1 = 45
 balance_screw_2: + make_screw_south_2 + stock_screw_1 - stock_screw_2 = 28
 balance_screw_3: + make_screw_south_3 + stock_screw_2 - stock_screw_3 = 33
 balance_screw_4: + make_screw_south_4 + stock_screw_3 - stock_screw_4 = 10
 balance_screw_5: + make_screw_north_5 + make_screw_south_5 + stock_screw_4 - stock_screw_5 = 59
 balance_screw_6: + make_screw_south_6 + stock_screw_5 - stock_screw_6 = 30
 balance_washer_1: + make_washer_south_1 - stock_washer_1 = 32
 balance_washer_2: + make_washer_south_2 + stock_washer_1 - stock_washer_2 = 15
 balance_washer_3: + make_washer_south_3 + stock_washer_2 - stock_washer_3 = 20
 balance_washer_4: + make_washer_south_4 + stock_washer_3 - stock_washer_4 = 47
 balance_washer_5: + make_washer_south_5 + stock_washer_4 - stock_washer_5 = 46
 balance_washer_6: + make_washer_south_6 + stock_washer_5 - stock_washer_6 = 17
 hours_north_1: + make_nut_north_1 + make_screw_north_1 - overtime_north_1 <= 110
 hours_north_2: + make_bolt_north_2 - overtime_north_2 <= 120
 hours_north_3: + make_bolt_north_3 + make_nut_north_3 - overtime_north_3 <= 110
 hours_north_4: + make_bolt_north_4 - overtime_north_4 <= 120
 hours_north_5: + make_bolt_north_5 + make_screw_north_5 - overtime_north_5 <= 110
 hours_north_6: + make_bolt_north_6 - overtime_north_6 <= 120
 hours_south_1: + make_bolt_south_1 + make_nut_south_1 + make_screw_south_1 + make_washer_south_1 - overtime_south_1
   + 10 setup_bolt_south_1 + 10 setup_nut_south_1 + 10 setup_screw_south_1 + 10 setup_washer_south_1 <= 90
 hours_south_2: + make_bolt_south_2 + make_nut_south_2 + make_screw_south_2 + make_washer_south_2 - overtime_south_2
   + 10 setup_bolt_south_2 + 10 setup_nut_south_2 + 10 setup_screw_south_2 + 10 setup_washer_south_2 <= 90
 hours_south_3: + make_bolt_south_3 + make_nut_south_3 + make_screw_south_3 + make_washer_south_3 - overtime_south_3
   + 10 setup_bolt_south_3 + 10 setup_nut_south_3 + 10 setup_screw_south_3 + 10 setup_washer_south_3 <= 90
 hours_south_4: + make_bolt_south_4 + make_nut_south_4 + make_screw_south_4 + make_washer_south_4 - overtime_south_4
   + 10 setup_bolt_south_4 + 10 setup_nut_south_4 + 10 setup_screw_south_4 + 10 setup_washer_south_4 <= 90
 hours_south_5: + make_bolt_south_5 + make_nut_south_5 + make_screw_south_5 + make_washer_south_5 - overtime_south_5
   + 10 setup_bolt_south_5 + 10 setup_nut_south_5 + 10 setup_screw_south_5 + 10 setup_washer_south_5 <= 90
 hours_south_6: + make_bolt_south_6 + make_nut_south_6 + make_screw_south_6 + make_washer_south_6 - overtime_south_6
   + 10 setup_bolt_south_6 + 10 setup_nut_south_6 + 10 setup_screw_south_6 + 10 setup_washer_south_6 <= 90
 needs_setup_bolt_south_1: + make_bolt_south_1 - 90 setup_bolt_south_1 <= 0
 needs_setup_bolt_south_2: + make_bolt_south_2 - 90 setup_bolt_south_2 <= 0
 needs_setup_bolt_south_3: + make_bolt_south_3 - 90 setup_bolt_south_3 <= 0
 needs_setup_bolt_south_4: + make_bolt_south_4 - 90 setup_bolt_south_4 <= 0
 needs_setup_bolt_south_5: + make_bolt_south_5 - 90 setup_bolt_south_5 <= 0
 needs_setup_bolt_south_6: + make_bolt_south_6 - 90 setup_bolt_south_6 <= 0
 needs_setup_nut_south_1: + make_nut_south_1 - 90 setup_nut_south_1 <= 0
 needs_setup_nut_south_2: + make_nut_south_2 - 90 setup_nut_south_2 <= 0
 needs_setup_nut_south_3: + make_nut_south_3 - 90 setup_nut_south_3 <= 0
 needs_setup_nut_south_4: + make_nut_south_4 - 90 setup_nut_south_4 <= 0
 needs_setup_nut_south_5: + make_nut_south_5 - 90 setup_nut_south_5 <= 0
 needs_setup_nut_south_6: + make_nut_south_6 - 90 setup_nut_south_6 <= 0
 needs_setup_screw_south_1: + make_screw_south_1 - 90 setup_screw_south_1 <= 0
 needs_setup_screw_south_2: + make_screw_south_2 - 90 setup_screw_south_2 <= 0
 needs_setup_screw_south_3: + make_screw_south_3 - 90 setup_screw_south_3 <= 0
 needs_setup_screw_south_4: + make_screw_south_4 - 90 setup_screw_south_4 <= 0
 needs_setup_screw_south_5: + make_screw_south_5 - 90 setup_screw_south_5 <= 0
 needs_setup_screw_south_6: + make_screw_south_6 - 90 setup_screw_south_6 <= 0
 needs_setup_washer_south_1: + make_washer_south_1 - 90 setup_washer_south_1 <= 0
 needs_setup_washer_south_2: + make_washer_south_2 - 90 setup_washer_south_2 <= 0
 needs_setup_washer_south_3: + make_washer_south_3 - 90 setup_washer_south_3 <= 0
 needs_setup_washer_south_4: + make_washer_south_4 - 90 setup_washer_south_4 <= 0
 needs_setup_washer_south_5: + make_washer_south_5 - 90 setup_washer_south_5 <= 0
 needs_setup_washer_south_6: + make_washer_south_6 - 90 setup_washer_south_6 <= 0
Bounds
 0 <= overtime_north_1 <= 20
 0 <= overtime_north_2 <= 20
 0 <= overtime_north_3 <= 20
 0 <= overtime_north_4 <= 20
 0 <= overtime_north_5 <= 20
 0 <= overtime_north_6 <= 20
 0 <= overtime_south_1 <= 20
 0 <= overtime_south_2 <= 20
 0 <= overtime_south_3 <= 20
 0 <= overtime_south_4 <= 20
 0 <= overtime_south_5 <= 20
 0 <= overtime_south_6 <= 20
 0 <= setup_bolt_south_1 <= 1
 0 <= setup_bolt_south_2 <= 1
 0 <= setup_bolt_south_3 <= 1
 0 <= setup_bolt_south_4 <= 1
 0 <= setup_bolt_south_5 <= 1
 0 <= setup_bolt_south_6 <= 1
 0 <= setup_nut_south_1 <= 1
 0 <= setup_nut_south_2 <= 1
 0 <= setup_nut_south_3 <= 1
 0 <= setup_nut_south_4 <= 1
 0 <= setup_nut_south_5 <= 1
 0 <= setup_nut_south_6 <= 1
 0 <= setup_screw_south_1 <= 1
 0 <= setup_screw_south_2 <= 1
 0 <= setup_screw_south_3 <= 1
 0 <= setup_screw_south_4 <= 1
 0 <= setup_screw_south_5 <= 1
 0 <= setup_screw_south_6 <= 1
 0 <= setup_washer_south_1 <= 1
 0 <= setup_washer_south_2 <= 1
 0 <= setup_washer_south_3 <= 1
 0 <= setup_washer_south_4 <= 1
 0 <= setup_washer_south_5 <= 1
 0 <= setup_washer_south_6 <= 1
 0 <= make_bolt_north_2 <= 130
 0 <= make_bolt_north_3 <= 130
 0 <= make_bolt_north_4 <= 130
 0 <= make_bolt_north_5 <= 130
 0 <= make_bolt_north_6 <= 130
 0 <= make_nut_north_1 <= 130
 0 <= make_nut_north_3 <= 130
 0 <= make_screw_north_1 <= 130
 0 <= make_screw_north_5 <= 130
 constant = 1
General
 setup_bolt_south_1 setup_bolt_south_2 setup_bolt_south_3 setup_bolt_south_4 setup_bolt_south_5 setup_bolt_south_6
   setup_nut_south_1 setup_nut_south_2 setup_nut_south_3 setup_nut_south_4 setup_nut_south_5 setup_nut_south_6
   setup_screw_south_1 setup_screw_south_2 setup_screw_south_3 setup_screw_south_4 setup_screw_south_5
   setup_screw_south_6 setup_washer_south_1 setup_washer_south_2 setup_washer_south_3 setup_washer_south_4
   setup_washer_south_5 setup_washer_south_6
End
