\* lines *\
Minimize
OBJ: 8 overtime_north_1 + 8 overtime_north_2 + 8 overtime_north_3
 + 8 overtime_north_4 + 8 overtime_north_5 + 8 overtime_north_6
 + 8 overtime_south_1 + 8 overtime_south_2 + 8 overtime_south_3
 + 8 overtime_south_4 + 8 overtime_south_5 + 8 overtime_south_6
 + 60 setup_bolt_north_1 + 60 setup_bolt_north_2 + 60 setup_bolt_north_3
 + 60 setup_bolt_north_4 + 60 setup_bolt_north_5 + 60 setup_bolt_north_6
 + 105 setup_bolt_south_1 + 105 setup_bolt_south_2 + 105 setup_bolt_south_3
 + 105 setup_bolt_south_4 + 105 setup_bolt_south_5 + 105 setup_bolt_south_6
 + 75 setup_nut_north_1 + 75 setup_nut_north_2 + 75 setup_nut_north_3
 + 75 setup_nut_north_4 + 75 setup_nut_north_5 + 75 setup_nut_north_6
 + 120 setup_nut_south_1 + 120 setup_nut_south_2 + 120 setup_nut_south_3
 + 120 setup_nut_south_4 + 120 setup_nut_south_5 + 120 setup_nut_south_6
 + 90 setup_screw_north_1 + 90 setup_screw_north_2 + 90 setup_screw_north_3
 + 90 setup_screw_north_4 + 90 setup_screw_north_5 + 90 setup_screw_north_6
 + 135 setup_screw_south_1 + 135 setup_screw_south_2 + 135 setup_screw_south_3
 + 135 setup_screw_south_4 + 135 setup_screw_south_5 + 135 setup_screw_south_6
 + 105 setup_washer_north_1 + 105 setup_washer_north_2
 + 105 setup_washer_north_3 + 105 setup_washer_north_4
 + 105 setup_washer_north_5 + 105 setup_washer_north_6
 + 150 setup_washer_south_1 + 150 setup_washer_south_2
 + 150 setup_washer_south_3 + 150 setup_washer_south_4
 + 150 setup_washer_south_5 + 150 setup_washer_south_6 + 3 stock_bolt_1
 + 3 stock_bolt_2 + 3 stock_bolt_3 + 3 stock_bolt_4 + 3 stock_bolt_5
 + 3 stock_bolt_6 + 3 stock_nut_1 + 3 stock_nut_2 + 3 stock_nut_3
 + 3 stock_nut_4 + 3 stock_nut_5 + 3 stock_nut_6 + 3 stock_screw_1
 + 3 stock_screw_2 + 3 stock_screw_3 + 3 stock_screw_4 + 3 stock_screw_5
 + 3 stock_screw_6 + 3 stock_washer_1 + 3 stock_washer_2 + 3 stock_washer_3
 + 3 stock_washer_4 + 3 stock_washer_5 + 3 stock_washer_6
Subject To
balance_bolt_1: make_bolt_north_1 + make_bolt_south_1 - stock_bolt_1 = 21
balance_bolt_2: make_bolt_north_2 + make_bolt_south_2 + stock_bolt_1
 - stock_bolt_2 = 54
balance_bolt_3: make_bolt_north_3 + make_bolt_south_3 + stock_bolt_2
 - stock_bolt_3 = 59
balance_bolt_4: make_bolt_north_4 + make_bolt_south_4 + stock_bolt_3
 - stock_bolt_4 = 36
balance_bolt_5: make_bolt_north_5 + make_bolt_south_5 + stock_bolt_4
 - stock_bolt_5 = 35
balance_bolt_6: make_bolt_north_6 + make_bolt_south_6 + stock_bolt_5
 - stock_bolt_6 = 56
balance_nut_1: make_nut_north_1 + make_nut_south_1 - stock_nut_1 = 58
balance_nut_2: make_nut_north_2 + make_nut_south_2 + stock_nut_1 - stock_nut_2
 = 41
balance_nut_3: make_nut_north_3 + make_nut_south_3 + stock_nut_2 - stock_nut_3
 = 46
balance_nut_4: make_nut_north_4 + make_nut_south_4 + stock_nut_3 - stock_nut_4
 = 23
balance_nut_5: make_nut_north_5 + make_nut_south_5 + stock_nut_4 - stock_nut_5
 = 22
balance_nut_6: make_nut_north_6 + make_nut_south_6 + stock_nut_5 - stock_nut_6
 = 43
balance_screw_1: make_screw_north_1 + make_screw_south_1 - stock_screw_1 = 45
balance_screw_2: make_screw_north_2 + make_screw_south_2 + stock_screw_1
 - stock_screw_2 = 28
balance_screw_3: make_screw_north_3 + make_screw_south_3 + stock_screw_2
 - stock_screw_3 = 33
balance_screw_4: make_screw_north_4 + make_screw_south_4 + stock_screw_3
 - stock_screw_4 = 10
balance_screw_5: make_screw_north_5 + make_screw_south_5 + stock_screw_4
 - stock_screw_5 = 59
balance_screw_6: make_screw_north_6 + make_screw_south_6 + stock_screw_5
 - stock_screw_6 = 30
balance_washer_1: make_washer_north_1 + make_washer_south_1 - stock_washer_1
 = 32
balance_washer_2: make_washer_north_2 + make_washer_south_2 + stock_washer_1
 - stock_washer_2 = 15
balance_washer_3: make_washer_north_3 + make_washer_south_3 + stock_washer_2
 - stock_washer_3 = 20
balance_washer_4: make_washer_north_4 + make_washer_south_4 + stock_washer_3
 - stock_washer_4 = 47
balance_washer_5: make_washer_north_5 + make_washer_south_5 + stock_washer_4
 - stock_washer_5 = 46
balance_washer_6: make_washer_north_6 + make_washer_south_6 + stock_washer_5
 - stock_washer_6 = 17
hours_north_1: make_bolt_north_1 + make_nut_north_1 + make_screw_north_1
 + make_washer_north_1 - overtime_north_1 + 10 setup_bolt_north_1
 + 10 setup_nut_north_1 + 10 setup_screw_north_1 + 10 setup_washer_north_1
 <= 130
hours_north_2: make_bolt_north_2 + make_nut_north_2 + make_screw_north_2
 + make_washer_north_2 - overtime_north_2 + 10 setup_bolt_north_2
 + 10 setup_nut_north_2 + 10 setup_screw_north_2 + 10 setup_washer_north_2
 <= 130
hours_north_3: make_bolt_north_3 + make_nut_north_3 + make_screw_north_3
 + make_washer_north_3 - overtime_north_3 + 10 setup_bolt_north_3
 + 10 setup_nut_north_3 + 10 setup_screw_north_3 + 10 setup_washer_north_3
 <= 130
hours_north_4: make_bolt_north_4 + make_nut_north_4 + make_screw_north_4
 + make_washer_north_4 - overtime_north_4 + 10 setup_bolt_north_4
 + 10 setup_nut_north_4 + 10 setup_screw_north_4 + 10 setup_washer_north_4
 <= 130
hours_north_5: make_bolt_north_5 + make_nut_north_5 + make_screw_north_5
 + make_washer_north_5 - overtime_north_5 + 10 setup_bolt_north_5
 + 10 setup_nut_north_5 + 10 setup_screw_north_5 + 10 setup_washer_north_5
 <= 130
hours_north_6: make_bolt_north_6 + make_nut_north_6 + make_screw_north_6
 + make_washer_north_6 - overtime_north_6 + 10 setup_bolt_north_6
 + 10 setup_nut_north_6 + 10 setup_screw_north_6 + 10 setup_washer_north_6
 <= 130
hours_south_1: make_bolt_south_1 + make_nut_south_1 + make_screw_south_1
 + make_washer_south_1 - overtime_south_1 + 10 setup_bolt_south_1
 + 10 setup_nut_south_1 + 10 setup_screw_south_1 + 10 setup_washer_south_1
 <= 90
hours_south_2: make_bolt_south_2 + make_nut_south_2 + make_screw_south_2
 + make_washer_south_2 - overtime_south_2 + 10 setup_bolt_south_2
 + 10 setup_nut_south_2 + 10 setup_screw_south_2 + 10 setup_washer_south_2
 <= 90
hours_south_3: make_bolt_south_3 + make_nut_south_3 + make_screw_south_3
 + make_washer_south_3 - overtime_south_3 + 10 setup_bolt_south_3
 + 10 setup_nut_south_3 + 10 setup_screw_south_3 + 10 setup_washer_south_3
 <= 90
hours_south_4: make_bolt_south_4 + make_nut_south_4 + make_screw_south_4
 + make_washer_south_4 - overtime_south_4 + 10 setup_bolt_south_4
 + 10 setup_nut_south_4 + 10 setup_screw_south_4 + 10 setup_washer_south_4
 <= 90
hours_south_5: make_bolt_south_5 + make_nut_south_5 + make_screw_south_5
 + make_washer_south_5 - overtime_south_5 + 10 setup_bolt_south_5
 + 10 setup_nut_south_5 + 10 setup_screw_south_5 + 10 setup_washer_south_5
 <= 90
hours_south_6: make_bolt_south_6 + make_nut_south_6 + make_screw_south_6
 + make_washer_south_6 - overtime_south_6 + 10 setup_bolt_south_6
 + 10 setup_nut_south_6 + 10 setup_screw_south_6 + 10 setup_washer_south_6
 <= 90
needs_setup_bolt_north_1: make_bolt_north_1 - 130 setup_bolt_north_1 <= 0
needs_setup_bolt_north_2: make_bolt_north_2 - 130 setup_bolt_north_2 <= 0
needs_setup_bolt_north_3: make_bolt_north_3 - 130 setup_bolt_north_3 <= 0
needs_setup_bolt_north_4: make_bolt_north_4 - 130 setup_bolt_north_4 <= 0
needs_setup_bolt_north_5: make_bolt_north_5 - 130 setup_bolt_north_5 <= 0
needs_setup_bolt_north_6: make_bolt_north_6 - 130 setup_bolt_north_6 <= 0
needs_setup_bolt_south_1: make_bolt_south_1 - 90 setup_bolt_south_1 <= 0
needs_setup_bolt_south_2: make_bolt_south_2 - 90 setup_bolt_south_2 <= 0
needs_setup_bolt_south_3: make_bolt_south_3 - 90 setup_bolt_south_3 <= 0
needs_setup_bolt_south_4: make_bolt_south_4 - 90 setup_bolt_south_4 <= 0
needs_setup_bolt_south_5: make_bolt_south_5 - 90 setup_bolt_south_5 <= 0
needs_setup_bolt_south_6: make_bolt_south_6 - 90 setup_bolt_south_6 <= 0
needs_setup_nut_north_1: make_nut_north_1 - 130 setup_nut_north_1 <= 0
needs_setup_nut_north_2: make_nut_north_2 - 130 setup_nut_north_2 <= 0
needs_setup_nut_north_3: make_nut_north_3 - 130 setup_nut_north_3 <= 0
needs_setup_nut_north_4: make_nut_north_4 - 130 setup_nut_north_4 <= 0
needs_setup_nut_north_5: make_nut_north_5 - 130 setup_nut_north_5 <= 0
needs_setup_nut_north_6: make_nut_north_6 - 130 setup_nut_north_6 <= 0
needs_setup_nut_south_1: make_nut_south_1 - 90 setup_nut_south_1 <= 0
needs_setup_nut_south_2: make_nut_south_2 - 90 setup_nut_south_2 <= 0
needs_setup_nut_south_3: make_nut_south_3 - 90 setup_nut_south_3 <= 0
needs_setup_nut_south_4: make_nut_south_4 - 90 setup_nut_south_4 <= 0
needs_setup_nut_south_5: make_nut_south_5 - 90 setup_nut_south_5 <= 0
needs_setup_nut_south_6: make_nut_south_6 - 90 setup_nut_south_6 <= 0
needs_setup_screw_north_1: make_screw_north_1 - 130 setup_screw_north_1 <= 0
needs_setup_screw_north_2: make_screw_north_2 - 130 setup_screw_north_2 <= 0
needs_setup_screw_north_3: make_screw_north_3 - 130 setup_screw_north_3 <= 0
needs_setup_screw_north_4: make_screw_north_4 - 130 setup_screw_north_4 <= 0
needs_setup_screw_north_5: make_screw_north_5 - 130 setup_screw_north_5 <= 0
needs_setup_screw_north_6: make_screw_north_6 - 130 setup_screw_north_6 <= 0
needs_setup_screw_south_1: make_screw_south_1 - 90 setup_screw_south_1 <= 0
needs_setup_screw_south_2: make_screw_south_2 - 90 setup_screw_south_2 <= 0
needs_setup_screw_south_3: make_screw_south_3 - 90 setup_screw_south_3 <= 0
needs_setup_screw_south_4: make_screw_south_4 - 90 setup_screw_south_4 <= 0
needs_setup_screw_south_5: make_screw_south_5 - 90 setup_screw_south_5 <= 0
needs_setup_screw_south_6: make_screw_south_6 - 90 setup_screw_south_6 <= 0
needs_setup_washer_north_1: make_washer_north_1 - 130 setup_washer_north_1
 <= 0
needs_setup_washer_north_2: make_washer_north_2 - 130 setup_washer_north_2
 <= 0
needs_setup_washer_north_3: make_washer_north_3 - 130 setup_washer_north_3
 <= 0
needs_setup_washer_north_4: make_washer_north_4 - 130 setup_washer_north_4
 <= 0
needs_setup_washer_north_5: make_washer_north_5 - 130 setup_washer_north_5
 <= 0
needs_setup_washer_north_6: make_washer_north_6 - 130 setup_washer_north_6
 <= 0
needs_setup_washer_south_1: make_washer_south_1 - 90 setup_washer_south_1 <= 0
needs_setup_washer_south_2: make_washer_south_2 - 90 setup_washer_south_2 <= 0
needs_setup_washer_south_3: make_washer_south_3 - 90 setup_washer_south_3 <= 0
needs_setup_washer_south_4: make_washer_south_4 - 90 setup_washer_south_4 <= 0
needs_setup_washer_south_5: make_washer_south_5 - 90 setup_washer_south_5 <= 0
needs_setup_washer_south_6: make_washer_south_6 - 90 setup_washer_south_6 <= 0
Bounds
 overtime_north_1 <= 20
 overtime_north_2 <= 20
 overtime_north_3 <= 20
 overtime_north_4 <= 20
 overtime_north_5 <= 20
 overtime_north_6 <= 20
 overtime_south_1 <= 20
 overtime_south_2 <= 20
 overtime_south_3 <= 20
 overtime_south_4 <= 20
 overtime_south_5 <= 20
 overtime_south_6 <= 20
Binaries
setup_bolt_north_1
setup_bolt_north_2
setup_bolt_north_3
setup_bolt_north_4
setup_bolt_north_5
setup_bolt_north_6
setup_bolt_south_1
setup_bolt_south_2
setup_bolt_south_3
setup_bolt_south_4
setup_bolt_south_5
setup_bolt_south_6
setup_nut_north_1
setup_nut_north_2
setup_nut_north_3
setup_nut_north_4
setup_nut_north_5
setup_nut_north_6
setup_nut_south_1
setup_nut_south_2
setup_nut_south_3
setup_nut_south_4
setup_nut_south_5
setup_nut_south_6
setup_screw_north_1
setup_screw_north_2
setup_screw_north_3
setup_screw_north_4
setup_screw_north_5
setup_screw_north_6
setup_screw_south_1
setup_screw_south_2
setup_screw_south_3
setup_screw_south_4
setup_screw_south_5
setup_screw_south_6
setup_washer_north_1
setup_washer_north_2
setup_washer_north_3
setup_washer_north_4
setup_washer_north_5
setup_washer_north_6
setup_washer_south_1
setup_washer_south_2
setup_washer_south_3
setup_washer_south_4
setup_washer_south_5
setup_washer_south_6
End
