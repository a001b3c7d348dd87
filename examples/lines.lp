\* lines *\
Minimize
OBJ: 8 overtime_north_1 + 8 overtime_north_2 + 8 overtime_north_3
 + 8 overtime_north_4 + 8 overtime_north_5 + 8 overtime_north_6
 + 8 overtime_north_7 + 8 overtime_north_8 + 8 overtime_south_1
 + 8 overtime_south_2 + 8 overtime_south_3 + 8 overtime_south_4
 + 8 overtime_south_5 + 8 overtime_south_6 + 8 overtime_south_7
 + 8 overtime_south_8 + 60 setup_bolt_north_1 + 60 setup_bolt_north_2
 + 60 setup_bolt_north_3 + 60 setup_bolt_north_4 + 60 setup_bolt_north_5
 + 60 setup_bolt_north_6 + 60 setup_bolt_north_7 + 60 setup_bolt_north_8
 + 80 setup_bolt_south_1 + 80 setup_bolt_south_2 + 80 setup_bolt_south_3
 + 80 setup_bolt_south_4 + 80 setup_bolt_south_5 + 80 setup_bolt_south_6
 + 80 setup_bolt_south_7 + 80 setup_bolt_south_8 + 75 setup_nut_north_1
 + 75 setup_nut_north_2 + 75 setup_nut_north_3 + 75 setup_nut_north_4
 + 75 setup_nut_north_5 + 75 setup_nut_north_6 + 75 setup_nut_north_7
 + 75 setup_nut_north_8 + 95 setup_nut_south_1 + 95 setup_nut_south_2
 + 95 setup_nut_south_3 + 95 setup_nut_south_4 + 95 setup_nut_south_5
 + 95 setup_nut_south_6 + 95 setup_nut_south_7 + 95 setup_nut_south_8
 + 135 setup_pin_north_1 + 135 setup_pin_north_2 + 135 setup_pin_north_3
 + 135 setup_pin_north_4 + 135 setup_pin_north_5 + 135 setup_pin_north_6
 + 135 setup_pin_north_7 + 135 setup_pin_north_8 + 155 setup_pin_south_1
 + 155 setup_pin_south_2 + 155 setup_pin_south_3 + 155 setup_pin_south_4
 + 155 setup_pin_south_5 + 155 setup_pin_south_6 + 155 setup_pin_south_7
 + 155 setup_pin_south_8 + 120 setup_rivet_north_1 + 120 setup_rivet_north_2
 + 120 setup_rivet_north_3 + 120 setup_rivet_north_4 + 120 setup_rivet_north_5
 + 120 setup_rivet_north_6 + 120 setup_rivet_north_7 + 120 setup_rivet_north_8
 + 140 setup_rivet_south_1 + 140 setup_rivet_south_2 + 140 setup_rivet_south_3
 + 140 setup_rivet_south_4 + 140 setup_rivet_south_5 + 140 setup_rivet_south_6
 + 140 setup_rivet_south_7 + 140 setup_rivet_south_8 + 90 setup_screw_north_1
 + 90 setup_screw_north_2 + 90 setup_screw_north_3 + 90 setup_screw_north_4
 + 90 setup_screw_north_5 + 90 setup_screw_north_6 + 90 setup_screw_north_7
 + 90 setup_screw_north_8 + 110 setup_screw_south_1 + 110 setup_screw_south_2
 + 110 setup_screw_south_3 + 110 setup_screw_south_4 + 110 setup_screw_south_5
 + 110 setup_screw_south_6 + 110 setup_screw_south_7 + 110 setup_screw_south_8
 + 105 setup_washer_north_1 + 105 setup_washer_north_2
 + 105 setup_washer_north_3 + 105 setup_washer_north_4
 + 105 setup_washer_north_5 + 105 setup_washer_north_6
 + 105 setup_washer_north_7 + 105 setup_washer_north_8
 + 125 setup_washer_south_1 + 125 setup_washer_south_2
 + 125 setup_washer_south_3 + 125 setup_washer_south_4
 + 125 setup_washer_south_5 + 125 setup_washer_south_6
 + 125 setup_washer_south_7 + 125 setup_washer_south_8 + 3 stock_bolt_1
 + 3 stock_bolt_2 + 3 stock_bolt_3 + 3 stock_bolt_4 + 3 stock_bolt_5
 + 3 stock_bolt_6 + 3 stock_bolt_7 + 3 stock_bolt_8 + 3 stock_nut_1
 + 3 stock_nut_2 + 3 stock_nut_3 + 3 stock_nut_4 + 3 stock_nut_5
 + 3 stock_nut_6 + 3 stock_nut_7 + 3 stock_nut_8 + 3 stock_pin_1
 + 3 stock_pin_2 + 3 stock_pin_3 + 3 stock_pin_4 + 3 stock_pin_5
 + 3 stock_pin_6 + 3 stock_pin_7 + 3 stock_pin_8 + 3 stock_rivet_1
 + 3 stock_rivet_2 + 3 stock_rivet_3 + 3 stock_rivet_4 + 3 stock_rivet_5
 + 3 stock_rivet_6 + 3 stock_rivet_7 + 3 stock_rivet_8 + 3 stock_screw_1
 + 3 stock_screw_2 + 3 stock_screw_3 + 3 stock_screw_4 + 3 stock_screw_5
 + 3 stock_screw_6 + 3 stock_screw_7 + 3 stock_screw_8 + 3 stock_washer_1
 + 3 stock_washer_2 + 3 stock_washer_3 + 3 stock_washer_4 + 3 stock_washer_5
 + 3 stock_washer_6 + 3 stock_washer_7 + 3 stock_washer_8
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
balance_bolt_7: make_bolt_north_7 + make_bolt_south_7 + stock_bolt_6
 - stock_bolt_7 = 49
balance_bolt_8: make_bolt_north_8 + make_bolt_south_8 + stock_bolt_7
 - stock_bolt_8 = 14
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
balance_nut_7: make_nut_north_7 + make_nut_south_7 + stock_nut_6 - stock_nut_7
 = 36
balance_nut_8: make_nut_north_8 + make_nut_south_8 + stock_nut_7 - stock_nut_8
 = 51
balance_pin_1: make_pin_north_1 + make_pin_south_1 - stock_pin_1 = 56
balance_pin_2: make_pin_north_2 + make_pin_south_2 + stock_pin_1 - stock_pin_2
 = 39
balance_pin_3: make_pin_north_3 + make_pin_south_3 + stock_pin_2 - stock_pin_3
 = 44
balance_pin_4: make_pin_north_4 + make_pin_south_4 + stock_pin_3 - stock_pin_4
 = 21
balance_pin_5: make_pin_north_5 + make_pin_south_5 + stock_pin_4 - stock_pin_5
 = 20
balance_pin_6: make_pin_north_6 + make_pin_south_6 + stock_pin_5 - stock_pin_6
 = 41
balance_pin_7: make_pin_north_7 + make_pin_south_7 + stock_pin_6 - stock_pin_7
 = 34
balance_pin_8: make_pin_north_8 + make_pin_south_8 + stock_pin_7 - stock_pin_8
 = 49
balance_rivet_1: make_rivet_north_1 + make_rivet_south_1 - stock_rivet_1 = 19
balance_rivet_2: make_rivet_north_2 + make_rivet_south_2 + stock_rivet_1
 - stock_rivet_2 = 52
balance_rivet_3: make_rivet_north_3 + make_rivet_south_3 + stock_rivet_2
 - stock_rivet_3 = 57
balance_rivet_4: make_rivet_north_4 + make_rivet_south_4 + stock_rivet_3
 - stock_rivet_4 = 34
balance_rivet_5: make_rivet_north_5 + make_rivet_south_5 + stock_rivet_4
 - stock_rivet_5 = 33
balance_rivet_6: make_rivet_north_6 + make_rivet_south_6 + stock_rivet_5
 - stock_rivet_6 = 54
balance_rivet_7: make_rivet_north_7 + make_rivet_south_7 + stock_rivet_6
 - stock_rivet_7 = 47
balance_rivet_8: make_rivet_north_8 + make_rivet_south_8 + stock_rivet_7
 - stock_rivet_8 = 12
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
balance_screw_7: make_screw_north_7 + make_screw_south_7 + stock_screw_6
 - stock_screw_7 = 23
balance_screw_8: make_screw_north_8 + make_screw_south_8 + stock_screw_7
 - stock_screw_8 = 38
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
balance_washer_7: make_washer_north_7 + make_washer_south_7 + stock_washer_6
 - stock_washer_7 = 10
balance_washer_8: make_washer_north_8 + make_washer_south_8 + stock_washer_7
 - stock_washer_8 = 25
hours_north_1: make_bolt_north_1 + make_nut_north_1 + make_pin_north_1
 + make_rivet_north_1 + make_screw_north_1 + make_washer_north_1
 - overtime_north_1 + 10 setup_bolt_north_1 + 10 setup_nut_north_1
 + 10 setup_pin_north_1 + 10 setup_rivet_north_1 + 10 setup_screw_north_1
 + 10 setup_washer_north_1 <= 170
hours_north_2: make_bolt_north_2 + make_nut_north_2 + make_pin_north_2
 + make_rivet_north_2 + make_screw_north_2 + make_washer_north_2
 - overtime_north_2 + 10 setup_bolt_north_2 + 10 setup_nut_north_2
 + 10 setup_pin_north_2 + 10 setup_rivet_north_2 + 10 setup_screw_north_2
 + 10 setup_washer_north_2 <= 170
hours_north_3: make_bolt_north_3 + make_nut_north_3 + make_pin_north_3
 + make_rivet_north_3 + make_screw_north_3 + make_washer_north_3
 - overtime_north_3 + 10 setup_bolt_north_3 + 10 setup_nut_north_3
 + 10 setup_pin_north_3 + 10 setup_rivet_north_3 + 10 setup_screw_north_3
 + 10 setup_washer_north_3 <= 170
hours_north_4: make_bolt_north_4 + make_nut_north_4 + make_pin_north_4
 + make_rivet_north_4 + make_screw_north_4 + make_washer_north_4
 - overtime_north_4 + 10 setup_bolt_north_4 + 10 setup_nut_north_4
 + 10 setup_pin_north_4 + 10 setup_rivet_north_4 + 10 setup_screw_north_4
 + 10 setup_washer_north_4 <= 170
hours_north_5: make_bolt_north_5 + make_nut_north_5 + make_pin_north_5
 + make_rivet_north_5 + make_screw_north_5 + make_washer_north_5
 - overtime_north_5 + 10 setup_bolt_north_5 + 10 setup_nut_north_5
 + 10 setup_pin_north_5 + 10 setup_rivet_north_5 + 10 setup_screw_north_5
 + 10 setup_washer_north_5 <= 170
hours_north_6: make_bolt_north_6 + make_nut_north_6 + make_pin_north_6
 + make_rivet_north_6 + make_screw_north_6 + make_washer_north_6
 - overtime_north_6 + 10 setup_bolt_north_6 + 10 setup_nut_north_6
 + 10 setup_pin_north_6 + 10 setup_rivet_north_6 + 10 setup_screw_north_6
 + 10 setup_washer_north_6 <= 170
hours_north_7: make_bolt_north_7 + make_nut_north_7 + make_pin_north_7
 + make_rivet_north_7 + make_screw_north_7 + make_washer_north_7
 - overtime_north_7 + 10 setup_bolt_north_7 + 10 setup_nut_north_7
 + 10 setup_pin_north_7 + 10 setup_rivet_north_7 + 10 setup_screw_north_7
 + 10 setup_washer_north_7 <= 170
hours_north_8: make_bolt_north_8 + make_nut_north_8 + make_pin_north_8
 + make_rivet_north_8 + make_screw_north_8 + make_washer_north_8
 - overtime_north_8 + 10 setup_bolt_north_8 + 10 setup_nut_north_8
 + 10 setup_pin_north_8 + 10 setup_rivet_north_8 + 10 setup_screw_north_8
 + 10 setup_washer_north_8 <= 170
hours_south_1: make_bolt_south_1 + make_nut_south_1 + make_pin_south_1
 + make_rivet_south_1 + make_screw_south_1 + make_washer_south_1
 - overtime_south_1 + 10 setup_bolt_south_1 + 10 setup_nut_south_1
 + 10 setup_pin_south_1 + 10 setup_rivet_south_1 + 10 setup_screw_south_1
 + 10 setup_washer_south_1 <= 110
hours_south_2: make_bolt_south_2 + make_nut_south_2 + make_pin_south_2
 + make_rivet_south_2 + make_screw_south_2 + make_washer_south_2
 - overtime_south_2 + 10 setup_bolt_south_2 + 10 setup_nut_south_2
 + 10 setup_pin_south_2 + 10 setup_rivet_south_2 + 10 setup_screw_south_2
 + 10 setup_washer_south_2 <= 110
hours_south_3: make_bolt_south_3 + make_nut_south_3 + make_pin_south_3
 + make_rivet_south_3 + make_screw_south_3 + make_washer_south_3
 - overtime_south_3 + 10 setup_bolt_south_3 + 10 setup_nut_south_3
 + 10 setup_pin_south_3 + 10 setup_rivet_south_3 + 10 setup_screw_south_3
 + 10 setup_washer_south_3 <= 110
hours_south_4: make_bolt_south_4 + make_nut_south_4 + make_pin_south_4
 + make_rivet_south_4 + make_screw_south_4 + make_washer_south_4
 - overtime_south_4 + 10 setup_bolt_south_4 + 10 setup_nut_south_4
 + 10 setup_pin_south_4 + 10 setup_rivet_south_4 + 10 setup_screw_south_4
 + 10 setup_washer_south_4 <= 110
hours_south_5: make_bolt_south_5 + make_nut_south_5 + make_pin_south_5
 + make_rivet_south_5 + make_screw_south_5 + make_washer_south_5
 - overtime_south_5 + 10 setup_bolt_south_5 + 10 setup_nut_south_5
 + 10 setup_pin_south_5 + 10 setup_rivet_south_5 + 10 setup_screw_south_5
 + 10 setup_washer_south_5 <= 110
hours_south_6: make_bolt_south_6 + make_nut_south_6 + make_pin_south_6
 + make_rivet_south_6 + make_screw_south_6 + make_washer_south_6
 - overtime_south_6 + 10 setup_bolt_south_6 + 10 setup_nut_south_6
 + 10 setup_pin_south_6 + 10 setup_rivet_south_6 + 10 setup_screw_south_6
 + 10 setup_washer_south_6 <= 110
hours_south_7: make_bolt_south_7 + make_nut_south_7 + make_pin_south_7
 + make_rivet_south_7 + make_screw_south_7 + make_washer_south_7
 - overtime_south_7 + 10 setup_bolt_south_7 + 10 setup_nut_south_7
 + 10 setup_pin_south_7 + 10 setup_rivet_south_7 + 10 setup_screw_south_7
 + 10 setup_washer_south_7 <= 110
hours_south_8: make_bolt_south_8 + make_nut_south_8 + make_pin_south_8
 + make_rivet_south_8 + make_screw_south_8 + make_washer_south_8
 - overtime_south_8 + 10 setup_bolt_south_8 + 10 setup_nut_south_8
 + 10 setup_pin_south_8 + 10 setup_rivet_south_8 + 10 setup_screw_south_8
 + 10 setup_washer_south_8 <= 110
needs_setup_bolt_north_1: make_bolt_north_1 - 170 setup_bolt_north_1 <= 0
needs_setup_bolt_north_2: make_bolt_north_2 - 170 setup_bolt_north_2 <= 0
needs_setup_bolt_north_3: make_bolt_north_3 - 170 setup_bolt_north_3 <= 0
needs_setup_bolt_north_4: make_bolt_north_4 - 170 setup_bolt_north_4 <= 0
needs_setup_bolt_north_5: make_bolt_north_5 - 170 setup_bolt_north_5 <= 0
needs_setup_bolt_north_6: make_bolt_north_6 - 170 setup_bolt_north_6 <= 0
needs_setup_bolt_north_7: make_bolt_north_7 - 170 setup_bolt_north_7 <= 0
needs_setup_bolt_north_8: make_bolt_north_8 - 170 setup_bolt_north_8 <= 0
needs_setup_bolt_south_1: make_bolt_south_1 - 110 setup_bolt_south_1 <= 0
needs_setup_bolt_south_2: make_bolt_south_2 - 110 setup_bolt_south_2 <= 0
needs_setup_bolt_south_3: make_bolt_south_3 - 110 setup_bolt_south_3 <= 0
needs_setup_bolt_south_4: make_bolt_south_4 - 110 setup_bolt_south_4 <= 0
needs_setup_bolt_south_5: make_bolt_south_5 - 110 setup_bolt_south_5 <= 0
needs_setup_bolt_south_6: make_bolt_south_6 - 110 setup_bolt_south_6 <= 0
needs_setup_bolt_south_7: make_bolt_south_7 - 110 setup_bolt_south_7 <= 0
needs_setup_bolt_south_8: make_bolt_south_8 - 110 setup_bolt_south_8 <= 0
needs_setup_nut_north_1: make_nut_north_1 - 170 setup_nut_north_1 <= 0
needs_setup_nut_north_2: make_nut_north_2 - 170 setup_nut_north_2 <= 0
needs_setup_nut_north_3: make_nut_north_3 - 170 setup_nut_north_3 <= 0
needs_setup_nut_north_4: make_nut_north_4 - 170 setup_nut_north_4 <= 0
needs_setup_nut_north_5: make_nut_north_5 - 170 setup_nut_north_5 <= 0
needs_setup_nut_north_6: make_nut_north_6 - 170 setup_nut_north_6 <= 0
needs_setup_nut_north_7: make_nut_north_7 - 170 setup_nut_north_7 <= 0
needs_setup_nut_north_8: make_nut_north_8 - 170 setup_nut_north_8 <= 0
needs_setup_nut_south_1: make_nut_south_1 - 110 setup_nut_south_1 <= 0
needs_setup_nut_south_2: make_nut_south_2 - 110 setup_nut_south_2 <= 0
needs_setup_nut_south_3: make_nut_south_3 - 110 setup_nut_south_3 <= 0
needs_setup_nut_south_4: make_nut_south_4 - 110 setup_nut_south_4 <= 0
needs_setup_nut_south_5: make_nut_south_5 - 110 setup_nut_south_5 <= 0
needs_setup_nut_south_6: make_nut_south_6 - 110 setup_nut_south_6 <= 0
needs_setup_nut_south_7: make_nut_south_7 - 110 setup_nut_south_7 <= 0
needs_setup_nut_south_8: make_nut_south_8 - 110 setup_nut_south_8 <= 0
needs_setup_pin_north_1: make_pin_north_1 - 170 setup_pin_north_1 <= 0
needs_setup_pin_north_2: make_pin_north_2 - 170 setup_pin_north_2 <= 0
needs_setup_pin_north_3: make_pin_north_3 - 170 setup_pin_north_3 <= 0
needs_setup_pin_north_4: make_pin_north_4 - 170 setup_pin_north_4 <= 0
needs_setup_pin_north_5: make_pin_north_5 - 170 setup_pin_north_5 <= 0
needs_setup_pin_north_6: make_pin_north_6 - 170 setup_pin_north_6 <= 0
needs_setup_pin_north_7: make_pin_north_7 - 170 setup_pin_north_7 <= 0
needs_setup_pin_north_8: make_pin_north_8 - 170 setup_pin_north_8 <= 0
needs_setup_pin_south_1: make_pin_south_1 - 110 setup_pin_south_1 <= 0
needs_setup_pin_south_2: make_pin_south_2 - 110 setup_pin_south_2 <= 0
needs_setup_pin_south_3: make_pin_south_3 - 110 setup_pin_south_3 <= 0
needs_setup_pin_south_4: make_pin_south_4 - 110 setup_pin_south_4 <= 0
needs_setup_pin_south_5: make_pin_south_5 - 110 setup_pin_south_5 <= 0
needs_setup_pin_south_6: make_pin_south_6 - 110 setup_pin_south_6 <= 0
needs_setup_pin_south_7: make_pin_south_7 - 110 setup_pin_south_7 <= 0
needs_setup_pin_south_8: make_pin_south_8 - 110 setup_pin_south_8 <= 0
needs_setup_rivet_north_1: make_rivet_north_1 - 170 setup_rivet_north_1 <= 0
needs_setup_rivet_north_2: make_rivet_north_2 - 170 setup_rivet_north_2 <= 0
needs_setup_rivet_north_3: make_rivet_north_3 - 170 setup_rivet_north_3 <= 0
needs_setup_rivet_north_4: make_rivet_north_4 - 170 setup_rivet_north_4 <= 0
needs_setup_rivet_north_5: make_rivet_north_5 - 170 setup_rivet_north_5 <= 0
needs_setup_rivet_north_6: make_rivet_north_6 - 170 setup_rivet_north_6 <= 0
needs_setup_rivet_north_7: make_rivet_north_7 - 170 setup_rivet_north_7 <= 0
needs_setup_rivet_north_8: make_rivet_north_8 - 170 setup_rivet_north_8 <= 0
needs_setup_rivet_south_1: make_rivet_south_1 - 110 setup_rivet_south_1 <= 0
needs_setup_rivet_south_2: make_rivet_south_2 - 110 setup_rivet_south_2 <= 0
needs_setup_rivet_south_3: make_rivet_south_3 - 110 setup_rivet_south_3 <= 0
needs_setup_rivet_south_4: make_rivet_south_4 - 110 setup_rivet_south_4 <= 0
needs_setup_rivet_south_5: make_rivet_south_5 - 110 setup_rivet_south_5 <= 0
needs_setup_rivet_south_6: make_rivet_south_6 - 110 setup_rivet_south_6 <= 0
needs_setup_rivet_south_7: make_rivet_south_7 - 110 setup_rivet_south_7 <= 0
needs_setup_rivet_south_8: make_rivet_south_8 - 110 setup_rivet_south_8 <= 0
needs_setup_screw_north_1: make_screw_north_1 - 170 setup_screw_north_1 <= 0
needs_setup_screw_north_2: make_screw_north_2 - 170 setup_screw_north_2 <= 0
needs_setup_screw_north_3: make_screw_north_3 - 170 setup_screw_north_3 <= 0
needs_setup_screw_north_4: make_screw_north_4 - 170 setup_screw_north_4 <= 0
needs_setup_screw_north_5: make_screw_north_5 - 170 setup_screw_north_5 <= 0
needs_setup_screw_north_6: make_screw_north_6 - 170 setup_screw_north_6 <= 0
needs_setup_screw_north_7: make_screw_north_7 - 170 setup_screw_north_7 <= 0
needs_setup_screw_north_8: make_screw_north_8 - 170 setup_screw_north_8 <= 0
needs_setup_screw_south_1: make_screw_south_1 - 110 setup_screw_south_1 <= 0
needs_setup_screw_south_2: make_screw_south_2 - 110 setup_screw_south_2 <= 0
needs_setup_screw_south_3: make_screw_south_3 - 110 setup_screw_south_3 <= 0
needs_setup_screw_south_4: make_screw_south_4 - 110 setup_screw_south_4 <= 0
needs_setup_screw_south_5: make_screw_south_5 - 110 setup_screw_south_5 <= 0
needs_setup_screw_south_6: make_screw_south_6 - 110 setup_screw_south_6 <= 0
needs_setup_screw_south_7: make_screw_south_7 - 110 setup_screw_south_7 <= 0
needs_setup_screw_south_8: make_screw_south_8 - 110 setup_screw_south_8 <= 0
needs_setup_washer_north_1: make_washer_north_1 - 170 setup_washer_north_1
 <= 0
needs_setup_washer_north_2: make_washer_north_2 - 170 setup_washer_north_2
 <= 0
needs_setup_washer_north_3: make_washer_north_3 - 170 setup_washer_north_3
 <= 0
needs_setup_washer_north_4: make_washer_north_4 - 170 setup_washer_north_4
 <= 0
needs_setup_washer_north_5: make_washer_north_5 - 170 setup_washer_north_5
 <= 0
needs_setup_washer_north_6: make_washer_north_6 - 170 setup_washer_north_6
 <= 0
needs_setup_washer_north_7: make_washer_north_7 - 170 setup_washer_north_7
 <= 0
needs_setup_washer_north_8: make_washer_north_8 - 170 setup_washer_north_8
 <= 0
needs_setup_washer_south_1: make_washer_south_1 - 110 setup_washer_south_1
 <= 0
needs_setup_washer_south_2: make_washer_south_2 - 110 setup_washer_south_2
 <= 0
needs_setup_washer_south_3: make_washer_south_3 - 110 setup_washer_south_3
 <= 0
needs_setup_washer_south_4: make_washer_south_4 - 110 setup_washer_south_4
 <= 0
needs_setup_washer_south_5: make_washer_south_5 - 110 setup_washer_south_5
 <= 0
needs_setup_washer_south_6: make_washer_south_6 - 110 setup_washer_south_6
 <= 0
needs_setup_washer_south_7: make_washer_south_7 - 110 setup_washer_south_7
 <= 0
needs_setup_washer_south_8: make_washer_south_8 - 110 setup_washer_south_8
 <= 0
Bounds
 overtime_north_1 <= 20
 overtime_north_2 <= 20
 overtime_north_3 <= 20
 overtime_north_4 <= 20
 overtime_north_5 <= 20
 overtime_north_6 <= 20
 overtime_north_7 <= 20
 overtime_north_8 <= 20
 overtime_south_1 <= 20
 overtime_south_2 <= 20
 overtime_south_3 <= 20
 overtime_south_4 <= 20
 overtime_south_5 <= 20
 overtime_south_6 <= 20
 overtime_south_7 <= 20
 overtime_south_8 <= 20
Binaries
setup_bolt_north_1
setup_bolt_north_2
setup_bolt_north_3
setup_bolt_north_4
setup_bolt_north_5
setup_bolt_north_6
setup_bolt_north_7
setup_bolt_north_8
setup_bolt_south_1
setup_bolt_south_2
setup_bolt_south_3
setup_bolt_south_4
setup_bolt_south_5
setup_bolt_south_6
setup_bolt_south_7
setup_bolt_south_8
setup_nut_north_1
setup_nut_north_2
setup_nut_north_3
setup_nut_north_4
setup_nut_north_5
setup_nut_north_6
setup_nut_north_7
setup_nut_north_8
setup_nut_south_1
setup_nut_south_2
setup_nut_south_3
setup_nut_south_4
setup_nut_south_5
setup_nut_south_6
setup_nut_south_7
setup_nut_south_8
setup_pin_north_1
setup_pin_north_2
setup_pin_north_3
setup_pin_north_4
setup_pin_north_5
setup_pin_north_6
setup_pin_north_7
setup_pin_north_8
setup_pin_south_1
setup_pin_south_2
setup_pin_south_3
setup_pin_south_4
setup_pin_south_5
setup_pin_south_6
setup_pin_south_7
setup_pin_south_8
setup_rivet_north_1
setup_rivet_north_2
setup_rivet_north_3
setup_rivet_north_4
setup_rivet_north_5
setup_rivet_north_6
setup_rivet_north_7
setup_rivet_north_8
setup_rivet_south_1
setup_rivet_south_2
setup_rivet_south_3
setup_rivet_south_4
setup_rivet_south_5
setup_rivet_south_6
setup_rivet_south_7
setup_rivet_south_8
setup_screw_north_1
setup_screw_north_2
setup_screw_north_3
setup_screw_north_4
setup_screw_north_5
setup_screw_north_6
setup_screw_north_7
setup_screw_north_8
setup_screw_south_1
setup_screw_south_2
setup_screw_south_3
setup_screw_south_4
setup_screw_south_5
setup_screw_south_6
setup_screw_south_7
setup_screw_south_8
setup_washer_north_1
setup_washer_north_2
setup_washer_north_3
setup_washer_north_4
setup_washer_north_5
setup_washer_north_6
setup_washer_north_7
setup_washer_north_8
setup_washer_south_1
setup_washer_south_2
setup_washer_south_3
setup_washer_south_4
setup_washer_south_5
setup_washer_south_6
setup_washer_south_7
setup_washer_south_8
End
