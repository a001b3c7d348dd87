\* brewery *\
Minimize
OBJ: 20 overtime_north_1 + 20 overtime_north_10 + 20 overtime_north_11
 + 20 overtime_north_12 + 20 overtime_north_13 + 20 overtime_north_14
 + 20 overtime_north_15 + 20 overtime_north_16 + 20 overtime_north_17
 + 20 overtime_north_18 + 20 overtime_north_19 + 20 overtime_north_2
 + 20 overtime_north_20 + 20 overtime_north_3 + 20 overtime_north_4
 + 20 overtime_north_5 + 20 overtime_north_6 + 20 overtime_north_7
 + 20 overtime_north_8 + 20 overtime_north_9 + 20 overtime_south_1
 + 20 overtime_south_10 + 20 overtime_south_11 + 20 overtime_south_12
 + 20 overtime_south_13 + 20 overtime_south_14 + 20 overtime_south_15
 + 20 overtime_south_16 + 20 overtime_south_17 + 20 overtime_south_18
 + 20 overtime_south_19 + 20 overtime_south_2 + 20 overtime_south_20
 + 20 overtime_south_3 + 20 overtime_south_4 + 20 overtime_south_5
 + 20 overtime_south_6 + 20 overtime_south_7 + 20 overtime_south_8
 + 20 overtime_south_9 + 150 setup_ale33_north_1 + 150 setup_ale33_north_10
 + 150 setup_ale33_north_11 + 150 setup_ale33_north_12
 + 150 setup_ale33_north_13 + 150 setup_ale33_north_14
 + 150 setup_ale33_north_15 + 150 setup_ale33_north_16
 + 150 setup_ale33_north_17 + 150 setup_ale33_north_18
 + 150 setup_ale33_north_19 + 150 setup_ale33_north_2
 + 150 setup_ale33_north_20 + 150 setup_ale33_north_3
 + 150 setup_ale33_north_4 + 150 setup_ale33_north_5 + 150 setup_ale33_north_6
 + 150 setup_ale33_north_7 + 150 setup_ale33_north_8 + 150 setup_ale33_north_9
 + 150 setup_ale33_south_1 + 150 setup_ale33_south_10
 + 150 setup_ale33_south_11 + 150 setup_ale33_south_12
 + 150 setup_ale33_south_13 + 150 setup_ale33_south_14
 + 150 setup_ale33_south_15 + 150 setup_ale33_south_16
 + 150 setup_ale33_south_17 + 150 setup_ale33_south_18
 + 150 setup_ale33_south_19 + 150 setup_ale33_south_2
 + 150 setup_ale33_south_20 + 150 setup_ale33_south_3
 + 150 setup_ale33_south_4 + 150 setup_ale33_south_5 + 150 setup_ale33_south_6
 + 150 setup_ale33_south_7 + 150 setup_ale33_south_8 + 150 setup_ale33_south_9
 + 170 setup_ale50_north_1 + 170 setup_ale50_north_10
 + 170 setup_ale50_north_11 + 170 setup_ale50_north_12
 + 170 setup_ale50_north_13 + 170 setup_ale50_north_14
 + 170 setup_ale50_north_15 + 170 setup_ale50_north_16
 + 170 setup_ale50_north_17 + 170 setup_ale50_north_18
 + 170 setup_ale50_north_19 + 170 setup_ale50_north_2
 + 170 setup_ale50_north_20 + 170 setup_ale50_north_3
 + 170 setup_ale50_north_4 + 170 setup_ale50_north_5 + 170 setup_ale50_north_6
 + 170 setup_ale50_north_7 + 170 setup_ale50_north_8 + 170 setup_ale50_north_9
 + 170 setup_ale50_south_1 + 170 setup_ale50_south_10
 + 170 setup_ale50_south_11 + 170 setup_ale50_south_12
 + 170 setup_ale50_south_13 + 170 setup_ale50_south_14
 + 170 setup_ale50_south_15 + 170 setup_ale50_south_16
 + 170 setup_ale50_south_17 + 170 setup_ale50_south_18
 + 170 setup_ale50_south_19 + 170 setup_ale50_south_2
 + 170 setup_ale50_south_20 + 170 setup_ale50_south_3
 + 170 setup_ale50_south_4 + 170 setup_ale50_south_5 + 170 setup_ale50_south_6
 + 170 setup_ale50_south_7 + 170 setup_ale50_south_8 + 170 setup_ale50_south_9
 + 190 setup_bock33_north_1 + 190 setup_bock33_north_10
 + 190 setup_bock33_north_11 + 190 setup_bock33_north_12
 + 190 setup_bock33_north_13 + 190 setup_bock33_north_14
 + 190 setup_bock33_north_15 + 190 setup_bock33_north_16
 + 190 setup_bock33_north_17 + 190 setup_bock33_north_18
 + 190 setup_bock33_north_19 + 190 setup_bock33_north_2
 + 190 setup_bock33_north_20 + 190 setup_bock33_north_3
 + 190 setup_bock33_north_4 + 190 setup_bock33_north_5
 + 190 setup_bock33_north_6 + 190 setup_bock33_north_7
 + 190 setup_bock33_north_8 + 190 setup_bock33_north_9
 + 190 setup_bock33_south_1 + 190 setup_bock33_south_10
 + 190 setup_bock33_south_11 + 190 setup_bock33_south_12
 + 190 setup_bock33_south_13 + 190 setup_bock33_south_14
 + 190 setup_bock33_south_15 + 190 setup_bock33_south_16
 + 190 setup_bock33_south_17 + 190 setup_bock33_south_18
 + 190 setup_bock33_south_19 + 190 setup_bock33_south_2
 + 190 setup_bock33_south_20 + 190 setup_bock33_south_3
 + 190 setup_bock33_south_4 + 190 setup_bock33_south_5
 + 190 setup_bock33_south_6 + 190 setup_bock33_south_7
 + 190 setup_bock33_south_8 + 190 setup_bock33_south_9
 + 210 setup_bock50_north_1 + 210 setup_bock50_north_10
 + 210 setup_bock50_north_11 + 210 setup_bock50_north_12
 + 210 setup_bock50_north_13 + 210 setup_bock50_north_14
 + 210 setup_bock50_north_15 + 210 setup_bock50_north_16
 + 210 setup_bock50_north_17 + 210 setup_bock50_north_18
 + 210 setup_bock50_north_19 + 210 setup_bock50_north_2
 + 210 setup_bock50_north_20 + 210 setup_bock50_north_3
 + 210 setup_bock50_north_4 + 210 setup_bock50_north_5
 + 210 setup_bock50_north_6 + 210 setup_bock50_north_7
 + 210 setup_bock50_north_8 + 210 setup_bock50_north_9
 + 210 setup_bock50_south_1 + 210 setup_bock50_south_10
 + 210 setup_bock50_south_11 + 210 setup_bock50_south_12
 + 210 setup_bock50_south_13 + 210 setup_bock50_south_14
 + 210 setup_bock50_south_15 + 210 setup_bock50_south_16
 + 210 setup_bock50_south_17 + 210 setup_bock50_south_18
 + 210 setup_bock50_south_19 + 210 setup_bock50_south_2
 + 210 setup_bock50_south_20 + 210 setup_bock50_south_3
 + 210 setup_bock50_south_4 + 210 setup_bock50_south_5
 + 210 setup_bock50_south_6 + 210 setup_bock50_south_7
 + 210 setup_bock50_south_8 + 210 setup_bock50_south_9
 + 230 setup_gose33_north_1 + 230 setup_gose33_north_10
 + 230 setup_gose33_north_11 + 230 setup_gose33_north_12
 + 230 setup_gose33_north_13 + 230 setup_gose33_north_14
 + 230 setup_gose33_north_15 + 230 setup_gose33_north_16
 + 230 setup_gose33_north_17 + 230 setup_gose33_north_18
 + 230 setup_gose33_north_19 + 230 setup_gose33_north_2
 + 230 setup_gose33_north_20 + 230 setup_gose33_north_3
 + 230 setup_gose33_north_4 + 230 setup_gose33_north_5
 + 230 setup_gose33_north_6 + 230 setup_gose33_north_7
 + 230 setup_gose33_north_8 + 230 setup_gose33_north_9
 + 230 setup_gose33_south_1 + 230 setup_gose33_south_10
 + 230 setup_gose33_south_11 + 230 setup_gose33_south_12
 + 230 setup_gose33_south_13 + 230 setup_gose33_south_14
 + 230 setup_gose33_south_15 + 230 setup_gose33_south_16
 + 230 setup_gose33_south_17 + 230 setup_gose33_south_18
 + 230 setup_gose33_south_19 + 230 setup_gose33_south_2
 + 230 setup_gose33_south_20 + 230 setup_gose33_south_3
 + 230 setup_gose33_south_4 + 230 setup_gose33_south_5
 + 230 setup_gose33_south_6 + 230 setup_gose33_south_7
 + 230 setup_gose33_south_8 + 230 setup_gose33_south_9
 + 250 setup_gose50_north_1 + 250 setup_gose50_north_10
 + 250 setup_gose50_north_11 + 250 setup_gose50_north_12
 + 250 setup_gose50_north_13 + 250 setup_gose50_north_14
 + 250 setup_gose50_north_15 + 250 setup_gose50_north_16
 + 250 setup_gose50_north_17 + 250 setup_gose50_north_18
 + 250 setup_gose50_north_19 + 250 setup_gose50_north_2
 + 250 setup_gose50_north_20 + 250 setup_gose50_north_3
 + 250 setup_gose50_north_4 + 250 setup_gose50_north_5
 + 250 setup_gose50_north_6 + 250 setup_gose50_north_7
 + 250 setup_gose50_north_8 + 250 setup_gose50_north_9
 + 250 setup_gose50_south_1 + 250 setup_gose50_south_10
 + 250 setup_gose50_south_11 + 250 setup_gose50_south_12
 + 250 setup_gose50_south_13 + 250 setup_gose50_south_14
 + 250 setup_gose50_south_15 + 250 setup_gose50_south_16
 + 250 setup_gose50_south_17 + 250 setup_gose50_south_18
 + 250 setup_gose50_south_19 + 250 setup_gose50_south_2
 + 250 setup_gose50_south_20 + 250 setup_gose50_south_3
 + 250 setup_gose50_south_4 + 250 setup_gose50_south_5
 + 250 setup_gose50_south_6 + 250 setup_gose50_south_7
 + 250 setup_gose50_south_8 + 250 setup_gose50_south_9
 + 270 setup_lager33_north_1 + 270 setup_lager33_north_10
 + 270 setup_lager33_north_11 + 270 setup_lager33_north_12
 + 270 setup_lager33_north_13 + 270 setup_lager33_north_14
 + 270 setup_lager33_north_15 + 270 setup_lager33_north_16
 + 270 setup_lager33_north_17 + 270 setup_lager33_north_18
 + 270 setup_lager33_north_19 + 270 setup_lager33_north_2
 + 270 setup_lager33_north_20 + 270 setup_lager33_north_3
 + 270 setup_lager33_north_4 + 270 setup_lager33_north_5
 + 270 setup_lager33_north_6 + 270 setup_lager33_north_7
 + 270 setup_lager33_north_8 + 270 setup_lager33_north_9
 + 270 setup_lager33_south_1 + 270 setup_lager33_south_10
 + 270 setup_lager33_south_11 + 270 setup_lager33_south_12
 + 270 setup_lager33_south_13 + 270 setup_lager33_south_14
 + 270 setup_lager33_south_15 + 270 setup_lager33_south_16
 + 270 setup_lager33_south_17 + 270 setup_lager33_south_18
 + 270 setup_lager33_south_19 + 270 setup_lager33_south_2
 + 270 setup_lager33_south_20 + 270 setup_lager33_south_3
 + 270 setup_lager33_south_4 + 270 setup_lager33_south_5
 + 270 setup_lager33_south_6 + 270 setup_lager33_south_7
 + 270 setup_lager33_south_8 + 270 setup_lager33_south_9
 + 290 setup_lager50_north_1 + 290 setup_lager50_north_10
 + 290 setup_lager50_north_11 + 290 setup_lager50_north_12
 + 290 setup_lager50_north_13 + 290 setup_lager50_north_14
 + 290 setup_lager50_north_15 + 290 setup_lager50_north_16
 + 290 setup_lager50_north_17 + 290 setup_lager50_north_18
 + 290 setup_lager50_north_19 + 290 setup_lager50_north_2
 + 290 setup_lager50_north_20 + 290 setup_lager50_north_3
 + 290 setup_lager50_north_4 + 290 setup_lager50_north_5
 + 290 setup_lager50_north_6 + 290 setup_lager50_north_7
 + 290 setup_lager50_north_8 + 290 setup_lager50_north_9
 + 290 setup_lager50_south_1 + 290 setup_lager50_south_10
 + 290 setup_lager50_south_11 + 290 setup_lager50_south_12
 + 290 setup_lager50_south_13 + 290 setup_lager50_south_14
 + 290 setup_lager50_south_15 + 290 setup_lager50_south_16
 + 290 setup_lager50_south_17 + 290 setup_lager50_south_18
 + 290 setup_lager50_south_19 + 290 setup_lager50_south_2
 + 290 setup_lager50_south_20 + 290 setup_lager50_south_3
 + 290 setup_lager50_south_4 + 290 setup_lager50_south_5
 + 290 setup_lager50_south_6 + 290 setup_lager50_south_7
 + 290 setup_lager50_south_8 + 290 setup_lager50_south_9
 + 310 setup_pils33_north_1 + 310 setup_pils33_north_10
 + 310 setup_pils33_north_11 + 310 setup_pils33_north_12
 + 310 setup_pils33_north_13 + 310 setup_pils33_north_14
 + 310 setup_pils33_north_15 + 310 setup_pils33_north_16
 + 310 setup_pils33_north_17 + 310 setup_pils33_north_18
 + 310 setup_pils33_north_19 + 310 setup_pils33_north_2
 + 310 setup_pils33_north_20 + 310 setup_pils33_north_3
 + 310 setup_pils33_north_4 + 310 setup_pils33_north_5
 + 310 setup_pils33_north_6 + 310 setup_pils33_north_7
 + 310 setup_pils33_north_8 + 310 setup_pils33_north_9
 + 310 setup_pils33_south_1 + 310 setup_pils33_south_10
 + 310 setup_pils33_south_11 + 310 setup_pils33_south_12
 + 310 setup_pils33_south_13 + 310 setup_pils33_south_14
 + 310 setup_pils33_south_15 + 310 setup_pils33_south_16
 + 310 setup_pils33_south_17 + 310 setup_pils33_south_18
 + 310 setup_pils33_south_19 + 310 setup_pils33_south_2
 + 310 setup_pils33_south_20 + 310 setup_pils33_south_3
 + 310 setup_pils33_south_4 + 310 setup_pils33_south_5
 + 310 setup_pils33_south_6 + 310 setup_pils33_south_7
 + 310 setup_pils33_south_8 + 310 setup_pils33_south_9
 + 330 setup_pils50_north_1 + 330 setup_pils50_north_10
 + 330 setup_pils50_north_11 + 330 setup_pils50_north_12
 + 330 setup_pils50_north_13 + 330 setup_pils50_north_14
 + 330 setup_pils50_north_15 + 330 setup_pils50_north_16
 + 330 setup_pils50_north_17 + 330 setup_pils50_north_18
 + 330 setup_pils50_north_19 + 330 setup_pils50_north_2
 + 330 setup_pils50_north_20 + 330 setup_pils50_north_3
 + 330 setup_pils50_north_4 + 330 setup_pils50_north_5
 + 330 setup_pils50_north_6 + 330 setup_pils50_north_7
 + 330 setup_pils50_north_8 + 330 setup_pils50_north_9
 + 330 setup_pils50_south_1 + 330 setup_pils50_south_10
 + 330 setup_pils50_south_11 + 330 setup_pils50_south_12
 + 330 setup_pils50_south_13 + 330 setup_pils50_south_14
 + 330 setup_pils50_south_15 + 330 setup_pils50_south_16
 + 330 setup_pils50_south_17 + 330 setup_pils50_south_18
 + 330 setup_pils50_south_19 + 330 setup_pils50_south_2
 + 330 setup_pils50_south_20 + 330 setup_pils50_south_3
 + 330 setup_pils50_south_4 + 330 setup_pils50_south_5
 + 330 setup_pils50_south_6 + 330 setup_pils50_south_7
 + 330 setup_pils50_south_8 + 330 setup_pils50_south_9
 + 350 setup_porter33_north_1 + 350 setup_porter33_north_10
 + 350 setup_porter33_north_11 + 350 setup_porter33_north_12
 + 350 setup_porter33_north_13 + 350 setup_porter33_north_14
 + 350 setup_porter33_north_15 + 350 setup_porter33_north_16
 + 350 setup_porter33_north_17 + 350 setup_porter33_north_18
 + 350 setup_porter33_north_19 + 350 setup_porter33_north_2
 + 350 setup_porter33_north_20 + 350 setup_porter33_north_3
 + 350 setup_porter33_north_4 + 350 setup_porter33_north_5
 + 350 setup_porter33_north_6 + 350 setup_porter33_north_7
 + 350 setup_porter33_north_8 + 350 setup_porter33_north_9
 + 350 setup_porter33_south_1 + 350 setup_porter33_south_10
 + 350 setup_porter33_south_11 + 350 setup_porter33_south_12
 + 350 setup_porter33_south_13 + 350 setup_porter33_south_14
 + 350 setup_porter33_south_15 + 350 setup_porter33_south_16
 + 350 setup_porter33_south_17 + 350 setup_porter33_south_18
 + 350 setup_porter33_south_19 + 350 setup_porter33_south_2
 + 350 setup_porter33_south_20 + 350 setup_porter33_south_3
 + 350 setup_porter33_south_4 + 350 setup_porter33_south_5
 + 350 setup_porter33_south_6 + 350 setup_porter33_south_7
 + 350 setup_porter33_south_8 + 350 setup_porter33_south_9
 + 370 setup_porter50_north_1 + 370 setup_porter50_north_10
 + 370 setup_porter50_north_11 + 370 setup_porter50_north_12
 + 370 setup_porter50_north_13 + 370 setup_porter50_north_14
 + 370 setup_porter50_north_15 + 370 setup_porter50_north_16
 + 370 setup_porter50_north_17 + 370 setup_porter50_north_18
 + 370 setup_porter50_north_19 + 370 setup_porter50_north_2
 + 370 setup_porter50_north_20 + 370 setup_porter50_north_3
 + 370 setup_porter50_north_4 + 370 setup_porter50_north_5
 + 370 setup_porter50_north_6 + 370 setup_porter50_north_7
 + 370 setup_porter50_north_8 + 370 setup_porter50_north_9
 + 370 setup_porter50_south_1 + 370 setup_porter50_south_10
 + 370 setup_porter50_south_11 + 370 setup_porter50_south_12
 + 370 setup_porter50_south_13 + 370 setup_porter50_south_14
 + 370 setup_porter50_south_15 + 370 setup_porter50_south_16
 + 370 setup_porter50_south_17 + 370 setup_porter50_south_18
 + 370 setup_porter50_south_19 + 370 setup_porter50_south_2
 + 370 setup_porter50_south_20 + 370 setup_porter50_south_3
 + 370 setup_porter50_south_4 + 370 setup_porter50_south_5
 + 370 setup_porter50_south_6 + 370 setup_porter50_south_7
 + 370 setup_porter50_south_8 + 370 setup_porter50_south_9
 + 390 setup_stout33_north_1 + 390 setup_stout33_north_10
 + 390 setup_stout33_north_11 + 390 setup_stout33_north_12
 + 390 setup_stout33_north_13 + 390 setup_stout33_north_14
 + 390 setup_stout33_north_15 + 390 setup_stout33_north_16
 + 390 setup_stout33_north_17 + 390 setup_stout33_north_18
 + 390 setup_stout33_north_19 + 390 setup_stout33_north_2
 + 390 setup_stout33_north_20 + 390 setup_stout33_north_3
 + 390 setup_stout33_north_4 + 390 setup_stout33_north_5
 + 390 setup_stout33_north_6 + 390 setup_stout33_north_7
 + 390 setup_stout33_north_8 + 390 setup_stout33_north_9
 + 390 setup_stout33_south_1 + 390 setup_stout33_south_10
 + 390 setup_stout33_south_11 + 390 setup_stout33_south_12
 + 390 setup_stout33_south_13 + 390 setup_stout33_south_14
 + 390 setup_stout33_south_15 + 390 setup_stout33_south_16
 + 390 setup_stout33_south_17 + 390 setup_stout33_south_18
 + 390 setup_stout33_south_19 + 390 setup_stout33_south_2
 + 390 setup_stout33_south_20 + 390 setup_stout33_south_3
 + 390 setup_stout33_south_4 + 390 setup_stout33_south_5
 + 390 setup_stout33_south_6 + 390 setup_stout33_south_7
 + 390 setup_stout33_south_8 + 390 setup_stout33_south_9
 + 410 setup_stout50_north_1 + 410 setup_stout50_north_10
 + 410 setup_stout50_north_11 + 410 setup_stout50_north_12
 + 410 setup_stout50_north_13 + 410 setup_stout50_north_14
 + 410 setup_stout50_north_15 + 410 setup_stout50_north_16
 + 410 setup_stout50_north_17 + 410 setup_stout50_north_18
 + 410 setup_stout50_north_19 + 410 setup_stout50_north_2
 + 410 setup_stout50_north_20 + 410 setup_stout50_north_3
 + 410 setup_stout50_north_4 + 410 setup_stout50_north_5
 + 410 setup_stout50_north_6 + 410 setup_stout50_north_7
 + 410 setup_stout50_north_8 + 410 setup_stout50_north_9
 + 410 setup_stout50_south_1 + 410 setup_stout50_south_10
 + 410 setup_stout50_south_11 + 410 setup_stout50_south_12
 + 410 setup_stout50_south_13 + 410 setup_stout50_south_14
 + 410 setup_stout50_south_15 + 410 setup_stout50_south_16
 + 410 setup_stout50_south_17 + 410 setup_stout50_south_18
 + 410 setup_stout50_south_19 + 410 setup_stout50_south_2
 + 410 setup_stout50_south_20 + 410 setup_stout50_south_3
 + 410 setup_stout50_south_4 + 410 setup_stout50_south_5
 + 410 setup_stout50_south_6 + 410 setup_stout50_south_7
 + 410 setup_stout50_south_8 + 410 setup_stout50_south_9
 + 430 setup_wheat33_north_1 + 430 setup_wheat33_north_10
 + 430 setup_wheat33_north_11 + 430 setup_wheat33_north_12
 + 430 setup_wheat33_north_13 + 430 setup_wheat33_north_14
 + 430 setup_wheat33_north_15 + 430 setup_wheat33_north_16
 + 430 setup_wheat33_north_17 + 430 setup_wheat33_north_18
 + 430 setup_wheat33_north_19 + 430 setup_wheat33_north_2
 + 430 setup_wheat33_north_20 + 430 setup_wheat33_north_3
 + 430 setup_wheat33_north_4 + 430 setup_wheat33_north_5
 + 430 setup_wheat33_north_6 + 430 setup_wheat33_north_7
 + 430 setup_wheat33_north_8 + 430 setup_wheat33_north_9
 + 430 setup_wheat33_south_1 + 430 setup_wheat33_south_10
 + 430 setup_wheat33_south_11 + 430 setup_wheat33_south_12
 + 430 setup_wheat33_south_13 + 430 setup_wheat33_south_14
 + 430 setup_wheat33_south_15 + 430 setup_wheat33_south_16
 + 430 setup_wheat33_south_17 + 430 setup_wheat33_south_18
 + 430 setup_wheat33_south_19 + 430 setup_wheat33_south_2
 + 430 setup_wheat33_south_20 + 430 setup_wheat33_south_3
 + 430 setup_wheat33_south_4 + 430 setup_wheat33_south_5
 + 430 setup_wheat33_south_6 + 430 setup_wheat33_south_7
 + 430 setup_wheat33_south_8 + 430 setup_wheat33_south_9
 + 450 setup_wheat50_north_1 + 450 setup_wheat50_north_10
 + 450 setup_wheat50_north_11 + 450 setup_wheat50_north_12
 + 450 setup_wheat50_north_13 + 450 setup_wheat50_north_14
 + 450 setup_wheat50_north_15 + 450 setup_wheat50_north_16
 + 450 setup_wheat50_north_17 + 450 setup_wheat50_north_18
 + 450 setup_wheat50_north_19 + 450 setup_wheat50_north_2
 + 450 setup_wheat50_north_20 + 450 setup_wheat50_north_3
 + 450 setup_wheat50_north_4 + 450 setup_wheat50_north_5
 + 450 setup_wheat50_north_6 + 450 setup_wheat50_north_7
 + 450 setup_wheat50_north_8 + 450 setup_wheat50_north_9
 + 450 setup_wheat50_south_1 + 450 setup_wheat50_south_10
 + 450 setup_wheat50_south_11 + 450 setup_wheat50_south_12
 + 450 setup_wheat50_south_13 + 450 setup_wheat50_south_14
 + 450 setup_wheat50_south_15 + 450 setup_wheat50_south_16
 + 450 setup_wheat50_south_17 + 450 setup_wheat50_south_18
 + 450 setup_wheat50_south_19 + 450 setup_wheat50_south_2
 + 450 setup_wheat50_south_20 + 450 setup_wheat50_south_3
 + 450 setup_wheat50_south_4 + 450 setup_wheat50_south_5
 + 450 setup_wheat50_south_6 + 450 setup_wheat50_south_7
 + 450 setup_wheat50_south_8 + 450 setup_wheat50_south_9 + stock_ale33_1
 + stock_ale33_10 + stock_ale33_11 + stock_ale33_12 + stock_ale33_13
 + stock_ale33_14 + stock_ale33_15 + stock_ale33_16 + stock_ale33_17
 + stock_ale33_18 + stock_ale33_19 + stock_ale33_2 + stock_ale33_20
 + stock_ale33_3 + stock_ale33_4 + stock_ale33_5 + stock_ale33_6
 + stock_ale33_7 + stock_ale33_8 + stock_ale33_9 + stock_ale50_1
 + stock_ale50_10 + stock_ale50_11 + stock_ale50_12 + stock_ale50_13
 + stock_ale50_14 + stock_ale50_15 + stock_ale50_16 + stock_ale50_17
 + stock_ale50_18 + stock_ale50_19 + stock_ale50_2 + stock_ale50_20
 + stock_ale50_3 + stock_ale50_4 + stock_ale50_5 + stock_ale50_6
 + stock_ale50_7 + stock_ale50_8 + stock_ale50_9 + stock_bock33_1
 + stock_bock33_10 + stock_bock33_11 + stock_bock33_12 + stock_bock33_13
 + stock_bock33_14 + stock_bock33_15 + stock_bock33_16 + stock_bock33_17
 + stock_bock33_18 + stock_bock33_19 + stock_bock33_2 + stock_bock33_20
 + stock_bock33_3 + stock_bock33_4 + stock_bock33_5 + stock_bock33_6
 + stock_bock33_7 + stock_bock33_8 + stock_bock33_9 + stock_bock50_1
 + stock_bock50_10 + stock_bock50_11 + stock_bock50_12 + stock_bock50_13
 + stock_bock50_14 + stock_bock50_15 + stock_bock50_16 + stock_bock50_17
 + stock_bock50_18 + stock_bock50_19 + stock_bock50_2 + stock_bock50_20
 + stock_bock50_3 + stock_bock50_4 + stock_bock50_5 + stock_bock50_6
 + stock_bock50_7 + stock_bock50_8 + stock_bock50_9 + stock_gose33_1
 + stock_gose33_10 + stock_gose33_11 + stock_gose33_12 + stock_gose33_13
 + stock_gose33_14 + stock_gose33_15 + stock_gose33_16 + stock_gose33_17
 + stock_gose33_18 + stock_gose33_19 + stock_gose33_2 + stock_gose33_20
 + stock_gose33_3 + stock_gose33_4 + stock_gose33_5 + stock_gose33_6
 + stock_gose33_7 + stock_gose33_8 + stock_gose33_9 + stock_gose50_1
 + stock_gose50_10 + stock_gose50_11 + stock_gose50_12 + stock_gose50_13
 + stock_gose50_14 + stock_gose50_15 + stock_gose50_16 + stock_gose50_17
 + stock_gose50_18 + stock_gose50_19 + stock_gose50_2 + stock_gose50_20
 + stock_gose50_3 + stock_gose50_4 + stock_gose50_5 + stock_gose50_6
 + stock_gose50_7 + stock_gose50_8 + stock_gose50_9 + stock_lager33_1
 + stock_lager33_10 + stock_lager33_11 + stock_lager33_12 + stock_lager33_13
 + stock_lager33_14 + stock_lager33_15 + stock_lager33_16 + stock_lager33_17
 + stock_lager33_18 + stock_lager33_19 + stock_lager33_2 + stock_lager33_20
 + stock_lager33_3 + stock_lager33_4 + stock_lager33_5 + stock_lager33_6
 + stock_lager33_7 + stock_lager33_8 + stock_lager33_9 + stock_lager50_1
 + stock_lager50_10 + stock_lager50_11 + stock_lager50_12 + stock_lager50_13
 + stock_lager50_14 + stock_lager50_15 + stock_lager50_16 + stock_lager50_17
 + stock_lager50_18 + stock_lager50_19 + stock_lager50_2 + stock_lager50_20
 + stock_lager50_3 + stock_lager50_4 + stock_lager50_5 + stock_lager50_6
 + stock_lager50_7 + stock_lager50_8 + stock_lager50_9 + stock_pils33_1
 + stock_pils33_10 + stock_pils33_11 + stock_pils33_12 + stock_pils33_13
 + stock_pils33_14 + stock_pils33_15 + stock_pils33_16 + stock_pils33_17
 + stock_pils33_18 + stock_pils33_19 + stock_pils33_2 + stock_pils33_20
 + stock_pils33_3 + stock_pils33_4 + stock_pils33_5 + stock_pils33_6
 + stock_pils33_7 + stock_pils33_8 + stock_pils33_9 + stock_pils50_1
 + stock_pils50_10 + stock_pils50_11 + stock_pils50_12 + stock_pils50_13
 + stock_pils50_14 + stock_pils50_15 + stock_pils50_16 + stock_pils50_17
 + stock_pils50_18 + stock_pils50_19 + stock_pils50_2 + stock_pils50_20
 + stock_pils50_3 + stock_pils50_4 + stock_pils50_5 + stock_pils50_6
 + stock_pils50_7 + stock_pils50_8 + stock_pils50_9 + stock_porter33_1
 + stock_porter33_10 + stock_porter33_11 + stock_porter33_12
 + stock_porter33_13 + stock_porter33_14 + stock_porter33_15
 + stock_porter33_16 + stock_porter33_17 + stock_porter33_18
 + stock_porter33_19 + stock_porter33_2 + stock_porter33_20 + stock_porter33_3
 + stock_porter33_4 + stock_porter33_5 + stock_porter33_6 + stock_porter33_7
 + stock_porter33_8 + stock_porter33_9 + stock_porter50_1 + stock_porter50_10
 + stock_porter50_11 + stock_porter50_12 + stock_porter50_13
 + stock_porter50_14 + stock_porter50_15 + stock_porter50_16
 + stock_porter50_17 + stock_porter50_18 + stock_porter50_19
 + stock_porter50_2 + stock_porter50_20 + stock_porter50_3 + stock_porter50_4
 + stock_porter50_5 + stock_porter50_6 + stock_porter50_7 + stock_porter50_8
 + stock_porter50_9 + stock_stout33_1 + stock_stout33_10 + stock_stout33_11
 + stock_stout33_12 + stock_stout33_13 + stock_stout33_14 + stock_stout33_15
 + stock_stout33_16 + stock_stout33_17 + stock_stout33_18 + stock_stout33_19
 + stock_stout33_2 + stock_stout33_20 + stock_stout33_3 + stock_stout33_4
 + stock_stout33_5 + stock_stout33_6 + stock_stout33_7 + stock_stout33_8
 + stock_stout33_9 + stock_stout50_1 + stock_stout50_10 + stock_stout50_11
 + stock_stout50_12 + stock_stout50_13 + stock_stout50_14 + stock_stout50_15
 + stock_stout50_16 + stock_stout50_17 + stock_stout50_18 + stock_stout50_19
 + stock_stout50_2 + stock_stout50_20 + stock_stout50_3 + stock_stout50_4
 + stock_stout50_5 + stock_stout50_6 + stock_stout50_7 + stock_stout50_8
 + stock_stout50_9 + stock_wheat33_1 + stock_wheat33_10 + stock_wheat33_11
 + stock_wheat33_12 + stock_wheat33_13 + stock_wheat33_14 + stock_wheat33_15
 + stock_wheat33_16 + stock_wheat33_17 + stock_wheat33_18 + stock_wheat33_19
 + stock_wheat33_2 + stock_wheat33_20 + stock_wheat33_3 + stock_wheat33_4
 + stock_wheat33_5 + stock_wheat33_6 + stock_wheat33_7 + stock_wheat33_8
 + stock_wheat33_9 + stock_wheat50_1 + stock_wheat50_10 + stock_wheat50_11
 + stock_wheat50_12 + stock_wheat50_13 + stock_wheat50_14 + stock_wheat50_15
 + stock_wheat50_16 + stock_wheat50_17 + stock_wheat50_18 + stock_wheat50_19
 + stock_wheat50_2 + stock_wheat50_20 + stock_wheat50_3 + stock_wheat50_4
 + stock_wheat50_5 + stock_wheat50_6 + stock_wheat50_7 + stock_wheat50_8
 + stock_wheat50_9
Subject To
balance_ale33_1: fill_ale33_north_1 + fill_ale33_south_1 - stock_ale33_1 = 27
balance_ale33_10: fill_ale33_north_10 + fill_ale33_south_10 - stock_ale33_10
 + stock_ale33_9 = 30
balance_ale33_11: fill_ale33_north_11 + fill_ale33_south_11 + stock_ale33_10
 - stock_ale33_11 = 67
balance_ale33_12: fill_ale33_north_12 + fill_ale33_south_12 + stock_ale33_11
 - stock_ale33_12 = 58
balance_ale33_13: fill_ale33_north_13 + fill_ale33_south_13 + stock_ale33_12
 - stock_ale33_13 = 83
balance_ale33_14: fill_ale33_north_14 + fill_ale33_south_14 + stock_ale33_13
 - stock_ale33_14 = 62
balance_ale33_15: fill_ale33_north_15 + fill_ale33_south_15 + stock_ale33_14
 - stock_ale33_15 = 75
balance_ale33_16: fill_ale33_north_16 + fill_ale33_south_16 + stock_ale33_15
 - stock_ale33_16 = 42
balance_ale33_17: fill_ale33_north_17 + fill_ale33_south_17 + stock_ale33_16
 - stock_ale33_17 = 43
balance_ale33_18: fill_ale33_north_18 + fill_ale33_south_18 + stock_ale33_17
 - stock_ale33_18 = 78
balance_ale33_19: fill_ale33_north_19 + fill_ale33_south_19 + stock_ale33_18
 - stock_ale33_19 = 67
balance_ale33_2: fill_ale33_north_2 + fill_ale33_south_2 + stock_ale33_1
 - stock_ale33_2 = 78
balance_ale33_20: fill_ale33_north_20 + fill_ale33_south_20 + stock_ale33_19
 - stock_ale33_20 = 10
balance_ale33_3: fill_ale33_north_3 + fill_ale33_south_3 + stock_ale33_2
 - stock_ale33_3 = 83
balance_ale33_4: fill_ale33_north_4 + fill_ale33_south_4 + stock_ale33_3
 - stock_ale33_4 = 42
balance_ale33_5: fill_ale33_north_5 + fill_ale33_south_5 + stock_ale33_4
 - stock_ale33_5 = 35
balance_ale33_6: fill_ale33_north_6 + fill_ale33_south_6 + stock_ale33_5
 - stock_ale33_6 = 62
balance_ale33_7: fill_ale33_north_7 + fill_ale33_south_7 + stock_ale33_6
 - stock_ale33_7 = 43
balance_ale33_8: fill_ale33_north_8 + fill_ale33_south_8 + stock_ale33_7
 - stock_ale33_8 = 58
balance_ale33_9: fill_ale33_north_9 + fill_ale33_south_9 + stock_ale33_8
 - stock_ale33_9 = 27
balance_ale50_1: fill_ale50_north_1 + fill_ale50_south_1 - stock_ale50_1 = 37
balance_ale50_10: fill_ale50_north_10 + fill_ale50_south_10 - stock_ale50_10
 + stock_ale50_9 = 73
balance_ale50_11: fill_ale50_north_11 + fill_ale50_south_11 + stock_ale50_10
 - stock_ale50_11 = 37
balance_ale50_12: fill_ale50_north_12 + fill_ale50_south_12 + stock_ale50_11
 - stock_ale50_12 = 35
balance_ale50_13: fill_ale50_north_13 + fill_ale50_south_13 + stock_ale50_12
 - stock_ale50_13 = 67
balance_ale50_14: fill_ale50_north_14 + fill_ale50_south_14 + stock_ale50_13
 - stock_ale50_14 = 53
balance_ale50_15: fill_ale50_north_15 + fill_ale50_south_15 + stock_ale50_14
 - stock_ale50_15 = 73
balance_ale50_16: fill_ale50_north_16 + fill_ale50_south_16 + stock_ale50_15
 - stock_ale50_16 = 47
balance_ale50_17: fill_ale50_north_17 + fill_ale50_south_17 + stock_ale50_16
 - stock_ale50_17 = 55
balance_ale50_18: fill_ale50_north_18 + fill_ale50_south_18 + stock_ale50_17
 - stock_ale50_18 = 17
balance_ale50_19: fill_ale50_north_19 + fill_ale50_south_19 + stock_ale50_18
 - stock_ale50_19 = 13
balance_ale50_2: fill_ale50_north_2 + fill_ale50_south_2 + stock_ale50_1
 - stock_ale50_2 = 65
balance_ale50_20: fill_ale50_north_20 + fill_ale50_south_20 + stock_ale50_19
 - stock_ale50_20 = 43
balance_ale50_3: fill_ale50_north_3 + fill_ale50_south_3 + stock_ale50_2
 - stock_ale50_3 = 77
balance_ale50_4: fill_ale50_north_4 + fill_ale50_south_4 + stock_ale50_3
 - stock_ale50_4 = 43
balance_ale50_5: fill_ale50_north_5 + fill_ale50_south_5 + stock_ale50_4
 - stock_ale50_5 = 43
balance_ale50_6: fill_ale50_north_6 + fill_ale50_south_6 + stock_ale50_5
 - stock_ale50_6 = 77
balance_ale50_7: fill_ale50_north_7 + fill_ale50_south_7 + stock_ale50_6
 - stock_ale50_7 = 65
balance_ale50_8: fill_ale50_north_8 + fill_ale50_south_8 + stock_ale50_7
 - stock_ale50_8 = 87
balance_ale50_9: fill_ale50_north_9 + fill_ale50_south_9 + stock_ale50_8
 - stock_ale50_9 = 63
balance_bock33_1: fill_bock33_north_1 + fill_bock33_south_1 - stock_bock33_1
 = -33
balance_bock33_10: fill_bock33_north_10 + fill_bock33_south_10
 - stock_bock33_10 + stock_bock33_9 = 36
balance_bock33_11: fill_bock33_north_11 + fill_bock33_south_11
 + stock_bock33_10 - stock_bock33_11 = 87
balance_bock33_12: fill_bock33_north_12 + fill_bock33_south_12
 + stock_bock33_11 - stock_bock33_12 = 12
balance_bock33_13: fill_bock33_north_13 + fill_bock33_south_13
 + stock_bock33_12 - stock_bock33_13 = 51
balance_bock33_14: fill_bock33_north_14 + fill_bock33_south_14
 + stock_bock33_13 - stock_bock33_14 = 44
balance_bock33_15: fill_bock33_north_15 + fill_bock33_south_15
 + stock_bock33_14 - stock_bock33_15 = 71
balance_bock33_16: fill_bock33_north_16 + fill_bock33_south_16
 + stock_bock33_15 - stock_bock33_16 = 52
balance_bock33_17: fill_bock33_north_17 + fill_bock33_south_17
 + stock_bock33_16 - stock_bock33_17 = 67
balance_bock33_18: fill_bock33_north_18 + fill_bock33_south_18
 + stock_bock33_17 - stock_bock33_18 = 36
balance_bock33_19: fill_bock33_north_19 + fill_bock33_south_19
 + stock_bock33_18 - stock_bock33_19 = 39
balance_bock33_2: fill_bock33_north_2 + fill_bock33_south_2 + stock_bock33_1
 - stock_bock33_2 = 52
balance_bock33_20: fill_bock33_north_20 + fill_bock33_south_20
 + stock_bock33_19 - stock_bock33_20 = 76
balance_bock33_3: fill_bock33_north_3 + fill_bock33_south_3 + stock_bock33_2
 - stock_bock33_3 = 71
balance_bock33_4: fill_bock33_north_4 + fill_bock33_south_4 + stock_bock33_3
 - stock_bock33_4 = 44
balance_bock33_5: fill_bock33_north_5 + fill_bock33_south_5 + stock_bock33_4
 - stock_bock33_5 = 51
balance_bock33_6: fill_bock33_north_6 + fill_bock33_south_6 + stock_bock33_5
 - stock_bock33_6 = 12
balance_bock33_7: fill_bock33_north_7 + fill_bock33_south_7 + stock_bock33_6
 - stock_bock33_7 = 87
balance_bock33_8: fill_bock33_north_8 + fill_bock33_south_8 + stock_bock33_7
 - stock_bock33_8 = 36
balance_bock33_9: fill_bock33_north_9 + fill_bock33_south_9 + stock_bock33_8
 - stock_bock33_9 = 19
balance_bock50_1: fill_bock50_north_1 + fill_bock50_south_1 - stock_bock50_1
 = -103
balance_bock50_10: fill_bock50_north_10 + fill_bock50_south_10
 - stock_bock50_10 + stock_bock50_9 = 79
balance_bock50_11: fill_bock50_north_11 + fill_bock50_south_11
 + stock_bock50_10 - stock_bock50_11 = 57
balance_bock50_12: fill_bock50_north_12 + fill_bock50_south_12
 + stock_bock50_11 - stock_bock50_12 = 69
balance_bock50_13: fill_bock50_north_13 + fill_bock50_south_13
 + stock_bock50_12 - stock_bock50_13 = 35
balance_bock50_14: fill_bock50_north_14 + fill_bock50_south_14
 + stock_bock50_13 - stock_bock50_14 = 35
balance_bock50_15: fill_bock50_north_15 + fill_bock50_south_15
 + stock_bock50_14 - stock_bock50_15 = 69
balance_bock50_16: fill_bock50_north_16 + fill_bock50_south_16
 + stock_bock50_15 - stock_bock50_16 = 57
balance_bock50_17: fill_bock50_north_17 + fill_bock50_south_17
 + stock_bock50_16 - stock_bock50_17 = 79
balance_bock50_18: fill_bock50_north_18 + fill_bock50_south_18
 + stock_bock50_17 - stock_bock50_18 = 55
balance_bock50_19: fill_bock50_north_19 + fill_bock50_south_19
 + stock_bock50_18 - stock_bock50_19 = 65
balance_bock50_2: fill_bock50_north_2 + fill_bock50_south_2 + stock_bock50_1
 - stock_bock50_2 = 39
balance_bock50_20: fill_bock50_north_20 + fill_bock50_south_20
 + stock_bock50_19 - stock_bock50_20 = 29
balance_bock50_3: fill_bock50_north_3 + fill_bock50_south_3 + stock_bock50_2
 - stock_bock50_3 = 65
balance_bock50_4: fill_bock50_north_4 + fill_bock50_south_4 + stock_bock50_3
 - stock_bock50_4 = 45
balance_bock50_5: fill_bock50_north_5 + fill_bock50_south_5 + stock_bock50_4
 - stock_bock50_5 = 59
balance_bock50_6: fill_bock50_north_6 + fill_bock50_south_6 + stock_bock50_5
 - stock_bock50_6 = 27
balance_bock50_7: fill_bock50_north_7 + fill_bock50_south_7 + stock_bock50_6
 - stock_bock50_7 = 29
balance_bock50_8: fill_bock50_north_8 + fill_bock50_south_8 + stock_bock50_7
 - stock_bock50_8 = 65
balance_bock50_9: fill_bock50_north_9 + fill_bock50_south_9 + stock_bock50_8
 - stock_bock50_9 = 55
balance_gose33_1: fill_gose33_north_1 + fill_gose33_south_1 - stock_gose33_1
 = 27
balance_gose33_10: fill_gose33_north_10 + fill_gose33_south_10
 - stock_gose33_10 + stock_gose33_9 = 42
balance_gose33_11: fill_gose33_north_11 + fill_gose33_south_11
 + stock_gose33_10 - stock_gose33_11 = 27
balance_gose33_12: fill_gose33_north_12 + fill_gose33_south_12
 + stock_gose33_11 - stock_gose33_12 = 46
balance_gose33_13: fill_gose33_north_13 + fill_gose33_south_13
 + stock_gose33_12 - stock_gose33_13 = 19
balance_gose33_14: fill_gose33_north_14 + fill_gose33_south_14
 + stock_gose33_13 - stock_gose33_14 = 26
balance_gose33_15: fill_gose33_north_15 + fill_gose33_south_15
 + stock_gose33_14 - stock_gose33_15 = 67
balance_gose33_16: fill_gose33_north_16 + fill_gose33_south_16
 + stock_gose33_15 - stock_gose33_16 = 62
balance_gose33_17: fill_gose33_north_17 + fill_gose33_south_17
 + stock_gose33_16 - stock_gose33_17 = 11
balance_gose33_18: fill_gose33_north_18 + fill_gose33_south_18
 + stock_gose33_17 - stock_gose33_18 = 74
balance_gose33_19: fill_gose33_north_19 + fill_gose33_south_19
 + stock_gose33_18 - stock_gose33_19 = 11
balance_gose33_2: fill_gose33_north_2 + fill_gose33_south_2 + stock_gose33_1
 - stock_gose33_2 = 26
balance_gose33_20: fill_gose33_north_20 + fill_gose33_south_20
 + stock_gose33_19 - stock_gose33_20 = 62
balance_gose33_3: fill_gose33_north_3 + fill_gose33_south_3 + stock_gose33_2
 - stock_gose33_3 = 59
balance_gose33_4: fill_gose33_north_4 + fill_gose33_south_4 + stock_gose33_3
 - stock_gose33_4 = 46
balance_gose33_5: fill_gose33_north_5 + fill_gose33_south_5 + stock_gose33_4
 - stock_gose33_5 = 67
balance_gose33_6: fill_gose33_north_6 + fill_gose33_south_6 + stock_gose33_5
 - stock_gose33_6 = 42
balance_gose33_7: fill_gose33_north_7 + fill_gose33_south_7 + stock_gose33_6
 - stock_gose33_7 = 51
balance_gose33_8: fill_gose33_north_8 + fill_gose33_south_8 + stock_gose33_7
 - stock_gose33_8 = 14
balance_gose33_9: fill_gose33_north_9 + fill_gose33_south_9 + stock_gose33_8
 - stock_gose33_9 = 11
balance_gose50_1: fill_gose50_north_1 + fill_gose50_south_1 - stock_gose50_1
 = 37
balance_gose50_10: fill_gose50_north_10 + fill_gose50_south_10
 - stock_gose50_10 + stock_gose50_9 = 85
balance_gose50_11: fill_gose50_north_11 + fill_gose50_south_11
 + stock_gose50_10 - stock_gose50_11 = 77
balance_gose50_12: fill_gose50_north_12 + fill_gose50_south_12
 + stock_gose50_11 - stock_gose50_12 = 23
balance_gose50_13: fill_gose50_north_13 + fill_gose50_south_13
 + stock_gose50_12 - stock_gose50_13 = 83
balance_gose50_14: fill_gose50_north_14 + fill_gose50_south_14
 + stock_gose50_13 - stock_gose50_14 = 17
balance_gose50_15: fill_gose50_north_15 + fill_gose50_south_15
 + stock_gose50_14 - stock_gose50_15 = 65
balance_gose50_16: fill_gose50_north_16 + fill_gose50_south_16
 + stock_gose50_15 - stock_gose50_16 = 67
balance_gose50_17: fill_gose50_north_17 + fill_gose50_south_17
 + stock_gose50_16 - stock_gose50_17 = 23
balance_gose50_18: fill_gose50_north_18 + fill_gose50_south_18
 + stock_gose50_17 - stock_gose50_18 = 13
balance_gose50_19: fill_gose50_north_19 + fill_gose50_south_19
 + stock_gose50_18 - stock_gose50_19 = 37
balance_gose50_2: fill_gose50_north_2 + fill_gose50_south_2 + stock_gose50_1
 - stock_gose50_2 = 13
balance_gose50_20: fill_gose50_north_20 + fill_gose50_south_20
 + stock_gose50_19 - stock_gose50_20 = 15
balance_gose50_3: fill_gose50_north_3 + fill_gose50_south_3 + stock_gose50_2
 - stock_gose50_3 = 53
balance_gose50_4: fill_gose50_north_4 + fill_gose50_south_4 + stock_gose50_3
 - stock_gose50_4 = 47
balance_gose50_5: fill_gose50_north_5 + fill_gose50_south_5 + stock_gose50_4
 - stock_gose50_5 = 75
balance_gose50_6: fill_gose50_north_6 + fill_gose50_south_6 + stock_gose50_5
 - stock_gose50_6 = 57
balance_gose50_7: fill_gose50_north_7 + fill_gose50_south_7 + stock_gose50_6
 - stock_gose50_7 = 73
balance_gose50_8: fill_gose50_north_8 + fill_gose50_south_8 + stock_gose50_7
 - stock_gose50_8 = 43
balance_gose50_9: fill_gose50_north_9 + fill_gose50_south_9 + stock_gose50_8
 - stock_gose50_9 = 47
balance_lager33_1: fill_lager33_north_1 + fill_lager33_south_1
 - stock_lager33_1 = -33
balance_lager33_10: fill_lager33_north_10 + fill_lager33_south_10
 - stock_lager33_10 + stock_lager33_9 = 48
balance_lager33_11: fill_lager33_north_11 + fill_lager33_south_11
 + stock_lager33_10 - stock_lager33_11 = 47
balance_lager33_12: fill_lager33_north_12 + fill_lager33_south_12
 + stock_lager33_11 - stock_lager33_12 = 80
balance_lager33_13: fill_lager33_north_13 + fill_lager33_south_13
 + stock_lager33_12 - stock_lager33_13 = 67
balance_lager33_14: fill_lager33_north_14 + fill_lager33_south_14
 + stock_lager33_13 - stock_lager33_14 = 88
balance_lager33_15: fill_lager33_north_15 + fill_lager33_south_15
 + stock_lager33_14 - stock_lager33_15 = 63
balance_lager33_16: fill_lager33_north_16 + fill_lager33_south_16
 + stock_lager33_15 - stock_lager33_16 = 72
balance_lager33_17: fill_lager33_north_17 + fill_lager33_south_17
 + stock_lager33_16 - stock_lager33_17 = 35
balance_lager33_18: fill_lager33_north_18 + fill_lager33_south_18
 + stock_lager33_17 - stock_lager33_18 = 32
balance_lager33_19: fill_lager33_north_19 + fill_lager33_south_19
 + stock_lager33_18 - stock_lager33_19 = 63
balance_lager33_2: fill_lager33_north_2 + fill_lager33_south_2
 + stock_lager33_1 - stock_lager33_2 = 80
balance_lager33_20: fill_lager33_north_20 + fill_lager33_south_20
 + stock_lager33_19 - stock_lager33_20 = 48
balance_lager33_3: fill_lager33_north_3 + fill_lager33_south_3
 + stock_lager33_2 - stock_lager33_3 = 47
balance_lager33_4: fill_lager33_north_4 + fill_lager33_south_4
 + stock_lager33_3 - stock_lager33_4 = 48
balance_lager33_5: fill_lager33_north_5 + fill_lager33_south_5
 + stock_lager33_4 - stock_lager33_5 = 83
balance_lager33_6: fill_lager33_north_6 + fill_lager33_south_6
 + stock_lager33_5 - stock_lager33_6 = 72
balance_lager33_7: fill_lager33_north_7 + fill_lager33_south_7
 + stock_lager33_6 - stock_lager33_7 = 15
balance_lager33_8: fill_lager33_north_8 + fill_lager33_south_8
 + stock_lager33_7 - stock_lager33_8 = 72
balance_lager33_9: fill_lager33_north_9 + fill_lager33_south_9
 + stock_lager33_8 - stock_lager33_9 = 83
balance_lager50_1: fill_lager50_north_1 + fill_lager50_south_1
 - stock_lager50_1 = -103
balance_lager50_10: fill_lager50_north_10 + fill_lager50_south_10
 - stock_lager50_10 + stock_lager50_9 = 11
balance_lager50_11: fill_lager50_north_11 + fill_lager50_south_11
 + stock_lager50_10 - stock_lager50_11 = 17
balance_lager50_12: fill_lager50_north_12 + fill_lager50_south_12
 + stock_lager50_11 - stock_lager50_12 = 57
balance_lager50_13: fill_lager50_north_13 + fill_lager50_south_13
 + stock_lager50_12 - stock_lager50_13 = 51
balance_lager50_14: fill_lager50_north_14 + fill_lager50_south_14
 + stock_lager50_13 - stock_lager50_14 = 79
balance_lager50_15: fill_lager50_north_15 + fill_lager50_south_15
 + stock_lager50_14 - stock_lager50_15 = 61
balance_lager50_16: fill_lager50_north_16 + fill_lager50_south_16
 + stock_lager50_15 - stock_lager50_16 = 77
balance_lager50_17: fill_lager50_north_17 + fill_lager50_south_17
 + stock_lager50_16 - stock_lager50_17 = 47
balance_lager50_18: fill_lager50_north_18 + fill_lager50_south_18
 + stock_lager50_17 - stock_lager50_18 = 51
balance_lager50_19: fill_lager50_north_19 + fill_lager50_south_19
 + stock_lager50_18 - stock_lager50_19 = 89
balance_lager50_2: fill_lager50_north_2 + fill_lager50_south_2
 + stock_lager50_1 - stock_lager50_2 = 67
balance_lager50_20: fill_lager50_north_20 + fill_lager50_south_20
 + stock_lager50_19 - stock_lager50_20 = 81
balance_lager50_3: fill_lager50_north_3 + fill_lager50_south_3
 + stock_lager50_2 - stock_lager50_3 = 41
balance_lager50_4: fill_lager50_north_4 + fill_lager50_south_4
 + stock_lager50_3 - stock_lager50_4 = 49
balance_lager50_5: fill_lager50_north_5 + fill_lager50_south_5
 + stock_lager50_4 - stock_lager50_5 = 11
balance_lager50_6: fill_lager50_north_6 + fill_lager50_south_6
 + stock_lager50_5 - stock_lager50_6 = 87
balance_lager50_7: fill_lager50_north_7 + fill_lager50_south_7
 + stock_lager50_6 - stock_lager50_7 = 37
balance_lager50_8: fill_lager50_north_8 + fill_lager50_south_8
 + stock_lager50_7 - stock_lager50_8 = 21
balance_lager50_9: fill_lager50_north_9 + fill_lager50_south_9
 + stock_lager50_8 - stock_lager50_9 = 39
balance_pils33_1: fill_pils33_north_1 + fill_pils33_south_1 - stock_pils33_1
 = 27
balance_pils33_10: fill_pils33_north_10 + fill_pils33_south_10
 - stock_pils33_10 + stock_pils33_9 = 54
balance_pils33_11: fill_pils33_north_11 + fill_pils33_south_11
 + stock_pils33_10 - stock_pils33_11 = 67
balance_pils33_12: fill_pils33_north_12 + fill_pils33_south_12
 + stock_pils33_11 - stock_pils33_12 = 34
balance_pils33_13: fill_pils33_north_13 + fill_pils33_south_13
 + stock_pils33_12 - stock_pils33_13 = 35
balance_pils33_14: fill_pils33_north_14 + fill_pils33_south_14
 + stock_pils33_13 - stock_pils33_14 = 70
balance_pils33_15: fill_pils33_north_15 + fill_pils33_south_15
 + stock_pils33_14 - stock_pils33_15 = 59
balance_pils33_16: fill_pils33_north_16 + fill_pils33_south_16
 + stock_pils33_15 - stock_pils33_16 = 82
balance_pils33_17: fill_pils33_north_17 + fill_pils33_south_17
 + stock_pils33_16 - stock_pils33_17 = 59
balance_pils33_18: fill_pils33_north_18 + fill_pils33_south_18
 + stock_pils33_17 - stock_pils33_18 = 70
balance_pils33_19: fill_pils33_north_19 + fill_pils33_south_19
 + stock_pils33_18 - stock_pils33_19 = 35
balance_pils33_2: fill_pils33_north_2 + fill_pils33_south_2 + stock_pils33_1
 - stock_pils33_2 = 54
balance_pils33_20: fill_pils33_north_20 + fill_pils33_south_20
 + stock_pils33_19 - stock_pils33_20 = 34
balance_pils33_3: fill_pils33_north_3 + fill_pils33_south_3 + stock_pils33_2
 - stock_pils33_3 = 35
balance_pils33_4: fill_pils33_north_4 + fill_pils33_south_4 + stock_pils33_3
 - stock_pils33_4 = 50
balance_pils33_5: fill_pils33_north_5 + fill_pils33_south_5 + stock_pils33_4
 - stock_pils33_5 = 19
balance_pils33_6: fill_pils33_north_6 + fill_pils33_south_6 + stock_pils33_5
 - stock_pils33_6 = 22
balance_pils33_7: fill_pils33_north_7 + fill_pils33_south_7 + stock_pils33_6
 - stock_pils33_7 = 59
balance_pils33_8: fill_pils33_north_8 + fill_pils33_south_8 + stock_pils33_7
 - stock_pils33_8 = 50
balance_pils33_9: fill_pils33_north_9 + fill_pils33_south_9 + stock_pils33_8
 - stock_pils33_9 = 75
balance_pils50_1: fill_pils50_north_1 + fill_pils50_south_1 - stock_pils50_1
 = 37
balance_pils50_10: fill_pils50_north_10 + fill_pils50_south_10
 - stock_pils50_10 + stock_pils50_9 = 17
balance_pils50_11: fill_pils50_north_11 + fill_pils50_south_11
 + stock_pils50_10 - stock_pils50_11 = 37
balance_pils50_12: fill_pils50_north_12 + fill_pils50_south_12
 + stock_pils50_11 - stock_pils50_12 = 11
balance_pils50_13: fill_pils50_north_13 + fill_pils50_south_13
 + stock_pils50_12 - stock_pils50_13 = 19
balance_pils50_14: fill_pils50_north_14 + fill_pils50_south_14
 + stock_pils50_13 - stock_pils50_14 = 61
balance_pils50_15: fill_pils50_north_15 + fill_pils50_south_15
 + stock_pils50_14 - stock_pils50_15 = 57
balance_pils50_16: fill_pils50_north_16 + fill_pils50_south_16
 + stock_pils50_15 - stock_pils50_16 = 87
balance_pils50_17: fill_pils50_north_17 + fill_pils50_south_17
 + stock_pils50_16 - stock_pils50_17 = 71
balance_pils50_18: fill_pils50_north_18 + fill_pils50_south_18
 + stock_pils50_17 - stock_pils50_18 = 89
balance_pils50_19: fill_pils50_north_19 + fill_pils50_south_19
 + stock_pils50_18 - stock_pils50_19 = 61
balance_pils50_2: fill_pils50_north_2 + fill_pils50_south_2 + stock_pils50_1
 - stock_pils50_2 = 41
balance_pils50_20: fill_pils50_north_20 + fill_pils50_south_20
 + stock_pils50_19 - stock_pils50_20 = 67
balance_pils50_3: fill_pils50_north_3 + fill_pils50_south_3 + stock_pils50_2
 - stock_pils50_3 = 29
balance_pils50_4: fill_pils50_north_4 + fill_pils50_south_4 + stock_pils50_3
 - stock_pils50_4 = 51
balance_pils50_5: fill_pils50_north_5 + fill_pils50_south_5 + stock_pils50_4
 - stock_pils50_5 = 27
balance_pils50_6: fill_pils50_north_6 + fill_pils50_south_6 + stock_pils50_5
 - stock_pils50_6 = 37
balance_pils50_7: fill_pils50_north_7 + fill_pils50_south_7 + stock_pils50_6
 - stock_pils50_7 = 81
balance_pils50_8: fill_pils50_north_8 + fill_pils50_south_8 + stock_pils50_7
 - stock_pils50_8 = 79
balance_pils50_9: fill_pils50_north_9 + fill_pils50_south_9 + stock_pils50_8
 - stock_pils50_9 = 31
balance_porter33_1: fill_porter33_north_1 + fill_porter33_south_1
 - stock_porter33_1 = -33
balance_porter33_10: fill_porter33_north_10 + fill_porter33_south_10
 - stock_porter33_10 + stock_porter33_9 = 60
balance_porter33_11: fill_porter33_north_11 + fill_porter33_south_11
 + stock_porter33_10 - stock_porter33_11 = 87
balance_porter33_12: fill_porter33_north_12 + fill_porter33_south_12
 + stock_porter33_11 - stock_porter33_12 = 68
balance_porter33_13: fill_porter33_north_13 + fill_porter33_south_13
 + stock_porter33_12 - stock_porter33_13 = 83
balance_porter33_14: fill_porter33_north_14 + fill_porter33_south_14
 + stock_porter33_13 - stock_porter33_14 = 52
balance_porter33_15: fill_porter33_north_15 + fill_porter33_south_15
 + stock_porter33_14 - stock_porter33_15 = 55
balance_porter33_16: fill_porter33_north_16 + fill_porter33_south_16
 + stock_porter33_15 - stock_porter33_16 = 12
balance_porter33_17: fill_porter33_north_17 + fill_porter33_south_17
 + stock_porter33_16 - stock_porter33_17 = 83
balance_porter33_18: fill_porter33_north_18 + fill_porter33_south_18
 + stock_porter33_17 - stock_porter33_18 = 28
balance_porter33_19: fill_porter33_north_19 + fill_porter33_south_19
 + stock_porter33_18 - stock_porter33_19 = 87
balance_porter33_2: fill_porter33_north_2 + fill_porter33_south_2
 + stock_porter33_1 - stock_porter33_2 = 28
balance_porter33_20: fill_porter33_north_20 + fill_porter33_south_20
 + stock_porter33_19 - stock_porter33_20 = 20
balance_porter33_3: fill_porter33_north_3 + fill_porter33_south_3
 + stock_porter33_2 - stock_porter33_3 = 23
balance_porter33_4: fill_porter33_north_4 + fill_porter33_south_4
 + stock_porter33_3 - stock_porter33_4 = 52
balance_porter33_5: fill_porter33_north_5 + fill_porter33_south_5
 + stock_porter33_4 - stock_porter33_5 = 35
balance_porter33_6: fill_porter33_north_6 + fill_porter33_south_6
 + stock_porter33_5 - stock_porter33_6 = 52
balance_porter33_7: fill_porter33_north_7 + fill_porter33_south_7
 + stock_porter33_6 - stock_porter33_7 = 23
balance_porter33_8: fill_porter33_north_8 + fill_porter33_south_8
 + stock_porter33_7 - stock_porter33_8 = 28
balance_porter33_9: fill_porter33_north_9 + fill_porter33_south_9
 + stock_porter33_8 - stock_porter33_9 = 67
balance_porter50_1: fill_porter50_north_1 + fill_porter50_south_1
 - stock_porter50_1 = -103
balance_porter50_10: fill_porter50_north_10 + fill_porter50_south_10
 - stock_porter50_10 + stock_porter50_9 = 23
balance_porter50_11: fill_porter50_north_11 + fill_porter50_south_11
 + stock_porter50_10 - stock_porter50_11 = 57
balance_porter50_12: fill_porter50_north_12 + fill_porter50_south_12
 + stock_porter50_11 - stock_porter50_12 = 45
balance_porter50_13: fill_porter50_north_13 + fill_porter50_south_13
 + stock_porter50_12 - stock_porter50_13 = 67
balance_porter50_14: fill_porter50_north_14 + fill_porter50_south_14
 + stock_porter50_13 - stock_porter50_14 = 43
balance_porter50_15: fill_porter50_north_15 + fill_porter50_south_15
 + stock_porter50_14 - stock_porter50_15 = 53
balance_porter50_16: fill_porter50_north_16 + fill_porter50_south_16
 + stock_porter50_15 - stock_porter50_16 = 17
balance_porter50_17: fill_porter50_north_17 + fill_porter50_south_17
 + stock_porter50_16 - stock_porter50_17 = 15
balance_porter50_18: fill_porter50_north_18 + fill_porter50_south_18
 + stock_porter50_17 - stock_porter50_18 = 47
balance_porter50_19: fill_porter50_north_19 + fill_porter50_south_19
 + stock_porter50_18 - stock_porter50_19 = 33
balance_porter50_2: fill_porter50_north_2 + fill_porter50_south_2
 + stock_porter50_1 - stock_porter50_2 = 15
balance_porter50_20: fill_porter50_north_20 + fill_porter50_south_20
 + stock_porter50_19 - stock_porter50_20 = 53
balance_porter50_3: fill_porter50_north_3 + fill_porter50_south_3
 + stock_porter50_2 - stock_porter50_3 = 17
balance_porter50_4: fill_porter50_north_4 + fill_porter50_south_4
 + stock_porter50_3 - stock_porter50_4 = 53
balance_porter50_5: fill_porter50_north_5 + fill_porter50_south_5
 + stock_porter50_4 - stock_porter50_5 = 43
balance_porter50_6: fill_porter50_north_6 + fill_porter50_south_6
 + stock_porter50_5 - stock_porter50_6 = 67
balance_porter50_7: fill_porter50_north_7 + fill_porter50_south_7
 + stock_porter50_6 - stock_porter50_7 = 45
balance_porter50_8: fill_porter50_north_8 + fill_porter50_south_8
 + stock_porter50_7 - stock_porter50_8 = 57
balance_porter50_9: fill_porter50_north_9 + fill_porter50_south_9
 + stock_porter50_8 - stock_porter50_9 = 23
balance_stout33_1: fill_stout33_north_1 + fill_stout33_south_1
 - stock_stout33_1 = 27
balance_stout33_10: fill_stout33_north_10 + fill_stout33_south_10
 - stock_stout33_10 + stock_stout33_9 = 66
balance_stout33_11: fill_stout33_north_11 + fill_stout33_south_11
 + stock_stout33_10 - stock_stout33_11 = 27
balance_stout33_12: fill_stout33_north_12 + fill_stout33_south_12
 + stock_stout33_11 - stock_stout33_12 = 22
balance_stout33_13: fill_stout33_north_13 + fill_stout33_south_13
 + stock_stout33_12 - stock_stout33_13 = 51
balance_stout33_14: fill_stout33_north_14 + fill_stout33_south_14
 + stock_stout33_13 - stock_stout33_14 = 34
balance_stout33_15: fill_stout33_north_15 + fill_stout33_south_15
 + stock_stout33_14 - stock_stout33_15 = 51
balance_stout33_16: fill_stout33_north_16 + fill_stout33_south_16
 + stock_stout33_15 - stock_stout33_16 = 22
balance_stout33_17: fill_stout33_north_17 + fill_stout33_south_17
 + stock_stout33_16 - stock_stout33_17 = 27
balance_stout33_18: fill_stout33_north_18 + fill_stout33_south_18
 + stock_stout33_17 - stock_stout33_18 = 66
balance_stout33_19: fill_stout33_north_19 + fill_stout33_south_19
 + stock_stout33_18 - stock_stout33_19 = 59
balance_stout33_2: fill_stout33_north_2 + fill_stout33_south_2
 + stock_stout33_1 - stock_stout33_2 = 82
balance_stout33_20: fill_stout33_north_20 + fill_stout33_south_20
 + stock_stout33_19 - stock_stout33_20 = 86
balance_stout33_3: fill_stout33_north_3 + fill_stout33_south_3
 + stock_stout33_2 - stock_stout33_3 = 11
balance_stout33_4: fill_stout33_north_4 + fill_stout33_south_4
 + stock_stout33_3 - stock_stout33_4 = 54
balance_stout33_5: fill_stout33_north_5 + fill_stout33_south_5
 + stock_stout33_4 - stock_stout33_5 = 51
balance_stout33_6: fill_stout33_north_6 + fill_stout33_south_6
 + stock_stout33_5 - stock_stout33_6 = 82
balance_stout33_7: fill_stout33_north_7 + fill_stout33_south_7
 + stock_stout33_6 - stock_stout33_7 = 67
balance_stout33_8: fill_stout33_north_8 + fill_stout33_south_8
 + stock_stout33_7 - stock_stout33_8 = 86
balance_stout33_9: fill_stout33_north_9 + fill_stout33_south_9
 + stock_stout33_8 - stock_stout33_9 = 59
balance_stout50_1: fill_stout50_north_1 + fill_stout50_south_1
 - stock_stout50_1 = 37
balance_stout50_10: fill_stout50_north_10 + fill_stout50_south_10
 - stock_stout50_10 + stock_stout50_9 = 29
balance_stout50_11: fill_stout50_north_11 + fill_stout50_south_11
 + stock_stout50_10 - stock_stout50_11 = 77
balance_stout50_12: fill_stout50_north_12 + fill_stout50_south_12
 + stock_stout50_11 - stock_stout50_12 = 79
balance_stout50_13: fill_stout50_north_13 + fill_stout50_south_13
 + stock_stout50_12 - stock_stout50_13 = 35
balance_stout50_14: fill_stout50_north_14 + fill_stout50_south_14
 + stock_stout50_13 - stock_stout50_14 = 25
balance_stout50_15: fill_stout50_north_15 + fill_stout50_south_15
 + stock_stout50_14 - stock_stout50_15 = 49
balance_stout50_16: fill_stout50_north_16 + fill_stout50_south_16
 + stock_stout50_15 - stock_stout50_16 = 27
balance_stout50_17: fill_stout50_north_17 + fill_stout50_south_17
 + stock_stout50_16 - stock_stout50_17 = 39
balance_stout50_18: fill_stout50_north_18 + fill_stout50_south_18
 + stock_stout50_17 - stock_stout50_18 = 85
balance_stout50_19: fill_stout50_north_19 + fill_stout50_south_19
 + stock_stout50_18 - stock_stout50_19 = 85
balance_stout50_2: fill_stout50_north_2 + fill_stout50_south_2
 + stock_stout50_1 - stock_stout50_2 = 69
balance_stout50_20: fill_stout50_north_20 + fill_stout50_south_20
 + stock_stout50_19 - stock_stout50_20 = 39
balance_stout50_3: fill_stout50_north_3 + fill_stout50_south_3
 + stock_stout50_2 - stock_stout50_3 = 85
balance_stout50_4: fill_stout50_north_4 + fill_stout50_south_4
 + stock_stout50_3 - stock_stout50_4 = 55
balance_stout50_5: fill_stout50_north_5 + fill_stout50_south_5
 + stock_stout50_4 - stock_stout50_5 = 59
balance_stout50_6: fill_stout50_north_6 + fill_stout50_south_6
 + stock_stout50_5 - stock_stout50_6 = 17
balance_stout50_7: fill_stout50_north_7 + fill_stout50_south_7
 + stock_stout50_6 - stock_stout50_7 = 89
balance_stout50_8: fill_stout50_north_8 + fill_stout50_south_8
 + stock_stout50_7 - stock_stout50_8 = 35
balance_stout50_9: fill_stout50_north_9 + fill_stout50_south_9
 + stock_stout50_8 - stock_stout50_9 = 15
balance_wheat33_1: fill_wheat33_north_1 + fill_wheat33_south_1
 - stock_wheat33_1 = -33
balance_wheat33_10: fill_wheat33_north_10 + fill_wheat33_south_10
 - stock_wheat33_10 + stock_wheat33_9 = 72
balance_wheat33_11: fill_wheat33_north_11 + fill_wheat33_south_11
 + stock_wheat33_10 - stock_wheat33_11 = 47
balance_wheat33_12: fill_wheat33_north_12 + fill_wheat33_south_12
 + stock_wheat33_11 - stock_wheat33_12 = 56
balance_wheat33_13: fill_wheat33_north_13 + fill_wheat33_south_13
 + stock_wheat33_12 - stock_wheat33_13 = 19
balance_wheat33_14: fill_wheat33_north_14 + fill_wheat33_south_14
 + stock_wheat33_13 - stock_wheat33_14 = 16
balance_wheat33_15: fill_wheat33_north_15 + fill_wheat33_south_15
 + stock_wheat33_14 - stock_wheat33_15 = 47
balance_wheat33_16: fill_wheat33_north_16 + fill_wheat33_south_16
 + stock_wheat33_15 - stock_wheat33_16 = 32
balance_wheat33_17: fill_wheat33_north_17 + fill_wheat33_south_17
 + stock_wheat33_16 - stock_wheat33_17 = 51
balance_wheat33_18: fill_wheat33_north_18 + fill_wheat33_south_18
 + stock_wheat33_17 - stock_wheat33_18 = 24
balance_wheat33_19: fill_wheat33_north_19 + fill_wheat33_south_19
 + stock_wheat33_18 - stock_wheat33_19 = 31
balance_wheat33_2: fill_wheat33_north_2 + fill_wheat33_south_2
 + stock_wheat33_1 - stock_wheat33_2 = 56
balance_wheat33_20: fill_wheat33_north_20 + fill_wheat33_south_20
 + stock_wheat33_19 - stock_wheat33_20 = 72
balance_wheat33_3: fill_wheat33_north_3 + fill_wheat33_south_3
 + stock_wheat33_2 - stock_wheat33_3 = 79
balance_wheat33_4: fill_wheat33_north_4 + fill_wheat33_south_4
 + stock_wheat33_3 - stock_wheat33_4 = 56
balance_wheat33_5: fill_wheat33_north_5 + fill_wheat33_south_5
 + stock_wheat33_4 - stock_wheat33_5 = 67
balance_wheat33_6: fill_wheat33_north_6 + fill_wheat33_south_6
 + stock_wheat33_5 - stock_wheat33_6 = 32
balance_wheat33_7: fill_wheat33_north_7 + fill_wheat33_south_7
 + stock_wheat33_6 - stock_wheat33_7 = 31
balance_wheat33_8: fill_wheat33_north_8 + fill_wheat33_south_8
 + stock_wheat33_7 - stock_wheat33_8 = 64
balance_wheat33_9: fill_wheat33_north_9 + fill_wheat33_south_9
 + stock_wheat33_8 - stock_wheat33_9 = 51
balance_wheat50_1: fill_wheat50_north_1 + fill_wheat50_south_1
 - stock_wheat50_1 = -103
balance_wheat50_10: fill_wheat50_north_10 + fill_wheat50_south_10
 - stock_wheat50_10 + stock_wheat50_9 = 35
balance_wheat50_11: fill_wheat50_north_11 + fill_wheat50_south_11
 + stock_wheat50_10 - stock_wheat50_11 = 17
balance_wheat50_12: fill_wheat50_north_12 + fill_wheat50_south_12
 + stock_wheat50_11 - stock_wheat50_12 = 33
balance_wheat50_13: fill_wheat50_north_13 + fill_wheat50_south_13
 + stock_wheat50_12 - stock_wheat50_13 = 83
balance_wheat50_14: fill_wheat50_north_14 + fill_wheat50_south_14
 + stock_wheat50_13 - stock_wheat50_14 = 87
balance_wheat50_15: fill_wheat50_north_15 + fill_wheat50_south_15
 + stock_wheat50_14 - stock_wheat50_15 = 45
balance_wheat50_16: fill_wheat50_north_16 + fill_wheat50_south_16
 + stock_wheat50_15 - stock_wheat50_16 = 37
balance_wheat50_17: fill_wheat50_north_17 + fill_wheat50_south_17
 + stock_wheat50_16 - stock_wheat50_17 = 63
balance_wheat50_18: fill_wheat50_north_18 + fill_wheat50_south_18
 + stock_wheat50_17 - stock_wheat50_18 = 43
balance_wheat50_19: fill_wheat50_north_19 + fill_wheat50_south_19
 + stock_wheat50_18 - stock_wheat50_19 = 57
balance_wheat50_2: fill_wheat50_north_2 + fill_wheat50_south_2
 + stock_wheat50_1 - stock_wheat50_2 = 43
balance_wheat50_20: fill_wheat50_north_20 + fill_wheat50_south_20
 + stock_wheat50_19 - stock_wheat50_20 = 25
balance_wheat50_3: fill_wheat50_north_3 + fill_wheat50_south_3
 + stock_wheat50_2 - stock_wheat50_3 = 73
balance_wheat50_4: fill_wheat50_north_4 + fill_wheat50_south_4
 + stock_wheat50_3 - stock_wheat50_4 = 57
balance_wheat50_5: fill_wheat50_north_5 + fill_wheat50_south_5
 + stock_wheat50_4 - stock_wheat50_5 = 75
balance_wheat50_6: fill_wheat50_north_6 + fill_wheat50_south_6
 + stock_wheat50_5 - stock_wheat50_6 = 47
balance_wheat50_7: fill_wheat50_north_7 + fill_wheat50_south_7
 + stock_wheat50_6 - stock_wheat50_7 = 53
balance_wheat50_8: fill_wheat50_north_8 + fill_wheat50_south_8
 + stock_wheat50_7 - stock_wheat50_8 = 13
balance_wheat50_9: fill_wheat50_north_9 + fill_wheat50_south_9
 + stock_wheat50_8 - stock_wheat50_9 = 87
hours_north_1: fill_ale33_north_1 + fill_ale50_north_1 + fill_bock33_north_1
 + fill_bock50_north_1 + fill_gose33_north_1 + fill_gose50_north_1
 + fill_lager33_north_1 + fill_lager50_north_1 + fill_pils33_north_1
 + fill_pils50_north_1 + fill_porter33_north_1 + fill_porter50_north_1
 + fill_stout33_north_1 + fill_stout50_north_1 + fill_wheat33_north_1
 + fill_wheat50_north_1 - overtime_north_1 + 15 setup_ale33_north_1
 + 15 setup_ale50_north_1 + 15 setup_bock33_north_1 + 15 setup_bock50_north_1
 + 15 setup_gose33_north_1 + 15 setup_gose50_north_1
 + 15 setup_lager33_north_1 + 15 setup_lager50_north_1
 + 15 setup_pils33_north_1 + 15 setup_pils50_north_1
 + 15 setup_porter33_north_1 + 15 setup_porter50_north_1
 + 15 setup_stout33_north_1 + 15 setup_stout50_north_1
 + 15 setup_wheat33_north_1 + 15 setup_wheat50_north_1 <= 620
hours_north_10: fill_ale33_north_10 + fill_ale50_north_10
 + fill_bock33_north_10 + fill_bock50_north_10 + fill_gose33_north_10
 + fill_gose50_north_10 + fill_lager33_north_10 + fill_lager50_north_10
 + fill_pils33_north_10 + fill_pils50_north_10 + fill_porter33_north_10
 + fill_porter50_north_10 + fill_stout33_north_10 + fill_stout50_north_10
 + fill_wheat33_north_10 + fill_wheat50_north_10 - overtime_north_10
 + 15 setup_ale33_north_10 + 15 setup_ale50_north_10
 + 15 setup_bock33_north_10 + 15 setup_bock50_north_10
 + 15 setup_gose33_north_10 + 15 setup_gose50_north_10
 + 15 setup_lager33_north_10 + 15 setup_lager50_north_10
 + 15 setup_pils33_north_10 + 15 setup_pils50_north_10
 + 15 setup_porter33_north_10 + 15 setup_porter50_north_10
 + 15 setup_stout33_north_10 + 15 setup_stout50_north_10
 + 15 setup_wheat33_north_10 + 15 setup_wheat50_north_10 <= 620
hours_north_11: fill_ale33_north_11 + fill_ale50_north_11
 + fill_bock33_north_11 + fill_bock50_north_11 + fill_gose33_north_11
 + fill_gose50_north_11 + fill_lager33_north_11 + fill_lager50_north_11
 + fill_pils33_north_11 + fill_pils50_north_11 + fill_porter33_north_11
 + fill_porter50_north_11 + fill_stout33_north_11 + fill_stout50_north_11
 + fill_wheat33_north_11 + fill_wheat50_north_11 - overtime_north_11
 + 15 setup_ale33_north_11 + 15 setup_ale50_north_11
 + 15 setup_bock33_north_11 + 15 setup_bock50_north_11
 + 15 setup_gose33_north_11 + 15 setup_gose50_north_11
 + 15 setup_lager33_north_11 + 15 setup_lager50_north_11
 + 15 setup_pils33_north_11 + 15 setup_pils50_north_11
 + 15 setup_porter33_north_11 + 15 setup_porter50_north_11
 + 15 setup_stout33_north_11 + 15 setup_stout50_north_11
 + 15 setup_wheat33_north_11 + 15 setup_wheat50_north_11 <= 620
hours_north_12: fill_ale33_north_12 + fill_ale50_north_12
 + fill_bock33_north_12 + fill_bock50_north_12 + fill_gose33_north_12
 + fill_gose50_north_12 + fill_lager33_north_12 + fill_lager50_north_12
 + fill_pils33_north_12 + fill_pils50_north_12 + fill_porter33_north_12
 + fill_porter50_north_12 + fill_stout33_north_12 + fill_stout50_north_12
 + fill_wheat33_north_12 + fill_wheat50_north_12 - overtime_north_12
 + 15 setup_ale33_north_12 + 15 setup_ale50_north_12
 + 15 setup_bock33_north_12 + 15 setup_bock50_north_12
 + 15 setup_gose33_north_12 + 15 setup_gose50_north_12
 + 15 setup_lager33_north_12 + 15 setup_lager50_north_12
 + 15 setup_pils33_north_12 + 15 setup_pils50_north_12
 + 15 setup_porter33_north_12 + 15 setup_porter50_north_12
 + 15 setup_stout33_north_12 + 15 setup_stout50_north_12
 + 15 setup_wheat33_north_12 + 15 setup_wheat50_north_12 <= 620
hours_north_13: fill_ale33_north_13 + fill_ale50_north_13
 + fill_bock33_north_13 + fill_bock50_north_13 + fill_gose33_north_13
 + fill_gose50_north_13 + fill_lager33_north_13 + fill_lager50_north_13
 + fill_pils33_north_13 + fill_pils50_north_13 + fill_porter33_north_13
 + fill_porter50_north_13 + fill_stout33_north_13 + fill_stout50_north_13
 + fill_wheat33_north_13 + fill_wheat50_north_13 - overtime_north_13
 + 15 setup_ale33_north_13 + 15 setup_ale50_north_13
 + 15 setup_bock33_north_13 + 15 setup_bock50_north_13
 + 15 setup_gose33_north_13 + 15 setup_gose50_north_13
 + 15 setup_lager33_north_13 + 15 setup_lager50_north_13
 + 15 setup_pils33_north_13 + 15 setup_pils50_north_13
 + 15 setup_porter33_north_13 + 15 setup_porter50_north_13
 + 15 setup_stout33_north_13 + 15 setup_stout50_north_13
 + 15 setup_wheat33_north_13 + 15 setup_wheat50_north_13 <= 620
hours_north_14: fill_ale33_north_14 + fill_ale50_north_14
 + fill_bock33_north_14 + fill_bock50_north_14 + fill_gose33_north_14
 + fill_gose50_north_14 + fill_lager33_north_14 + fill_lager50_north_14
 + fill_pils33_north_14 + fill_pils50_north_14 + fill_porter33_north_14
 + fill_porter50_north_14 + fill_stout33_north_14 + fill_stout50_north_14
 + fill_wheat33_north_14 + fill_wheat50_north_14 - overtime_north_14
 + 15 setup_ale33_north_14 + 15 setup_ale50_north_14
 + 15 setup_bock33_north_14 + 15 setup_bock50_north_14
 + 15 setup_gose33_north_14 + 15 setup_gose50_north_14
 + 15 setup_lager33_north_14 + 15 setup_lager50_north_14
 + 15 setup_pils33_north_14 + 15 setup_pils50_north_14
 + 15 setup_porter33_north_14 + 15 setup_porter50_north_14
 + 15 setup_stout33_north_14 + 15 setup_stout50_north_14
 + 15 setup_wheat33_north_14 + 15 setup_wheat50_north_14 <= 620
hours_north_15: fill_ale33_north_15 + fill_ale50_north_15
 + fill_bock33_north_15 + fill_bock50_north_15 + fill_gose33_north_15
 + fill_gose50_north_15 + fill_lager33_north_15 + fill_lager50_north_15
 + fill_pils33_north_15 + fill_pils50_north_15 + fill_porter33_north_15
 + fill_porter50_north_15 + fill_stout33_north_15 + fill_stout50_north_15
 + fill_wheat33_north_15 + fill_wheat50_north_15 - overtime_north_15
 + 15 setup_ale33_north_15 + 15 setup_ale50_north_15
 + 15 setup_bock33_north_15 + 15 setup_bock50_north_15
 + 15 setup_gose33_north_15 + 15 setup_gose50_north_15
 + 15 setup_lager33_north_15 + 15 setup_lager50_north_15
 + 15 setup_pils33_north_15 + 15 setup_pils50_north_15
 + 15 setup_porter33_north_15 + 15 setup_porter50_north_15
 + 15 setup_stout33_north_15 + 15 setup_stout50_north_15
 + 15 setup_wheat33_north_15 + 15 setup_wheat50_north_15 <= 620
hours_north_16: fill_ale33_north_16 + fill_ale50_north_16
 + fill_bock33_north_16 + fill_bock50_north_16 + fill_gose33_north_16
 + fill_gose50_north_16 + fill_lager33_north_16 + fill_lager50_north_16
 + fill_pils33_north_16 + fill_pils50_north_16 + fill_porter33_north_16
 + fill_porter50_north_16 + fill_stout33_north_16 + fill_stout50_north_16
 + fill_wheat33_north_16 + fill_wheat50_north_16 - overtime_north_16
 + 15 setup_ale33_north_16 + 15 setup_ale50_north_16
 + 15 setup_bock33_north_16 + 15 setup_bock50_north_16
 + 15 setup_gose33_north_16 + 15 setup_gose50_north_16
 + 15 setup_lager33_north_16 + 15 setup_lager50_north_16
 + 15 setup_pils33_north_16 + 15 setup_pils50_north_16
 + 15 setup_porter33_north_16 + 15 setup_porter50_north_16
 + 15 setup_stout33_north_16 + 15 setup_stout50_north_16
 + 15 setup_wheat33_north_16 + 15 setup_wheat50_north_16 <= 620
hours_north_17: fill_ale33_north_17 + fill_ale50_north_17
 + fill_bock33_north_17 + fill_bock50_north_17 + fill_gose33_north_17
 + fill_gose50_north_17 + fill_lager33_north_17 + fill_lager50_north_17
 + fill_pils33_north_17 + fill_pils50_north_17 + fill_porter33_north_17
 + fill_porter50_north_17 + fill_stout33_north_17 + fill_stout50_north_17
 + fill_wheat33_north_17 + fill_wheat50_north_17 - overtime_north_17
 + 15 setup_ale33_north_17 + 15 setup_ale50_north_17
 + 15 setup_bock33_north_17 + 15 setup_bock50_north_17
 + 15 setup_gose33_north_17 + 15 setup_gose50_north_17
 + 15 setup_lager33_north_17 + 15 setup_lager50_north_17
 + 15 setup_pils33_north_17 + 15 setup_pils50_north_17
 + 15 setup_porter33_north_17 + 15 setup_porter50_north_17
 + 15 setup_stout33_north_17 + 15 setup_stout50_north_17
 + 15 setup_wheat33_north_17 + 15 setup_wheat50_north_17 <= 620
hours_north_18: fill_ale33_north_18 + fill_ale50_north_18
 + fill_bock33_north_18 + fill_bock50_north_18 + fill_gose33_north_18
 + fill_gose50_north_18 + fill_lager33_north_18 + fill_lager50_north_18
 + fill_pils33_north_18 + fill_pils50_north_18 + fill_porter33_north_18
 + fill_porter50_north_18 + fill_stout33_north_18 + fill_stout50_north_18
 + fill_wheat33_north_18 + fill_wheat50_north_18 - overtime_north_18
 + 15 setup_ale33_north_18 + 15 setup_ale50_north_18
 + 15 setup_bock33_north_18 + 15 setup_bock50_north_18
 + 15 setup_gose33_north_18 + 15 setup_gose50_north_18
 + 15 setup_lager33_north_18 + 15 setup_lager50_north_18
 + 15 setup_pils33_north_18 + 15 setup_pils50_north_18
 + 15 setup_porter33_north_18 + 15 setup_porter50_north_18
 + 15 setup_stout33_north_18 + 15 setup_stout50_north_18
 + 15 setup_wheat33_north_18 + 15 setup_wheat50_north_18 <= 620
hours_north_19: fill_ale33_north_19 + fill_ale50_north_19
 + fill_bock33_north_19 + fill_bock50_north_19 + fill_gose33_north_19
 + fill_gose50_north_19 + fill_lager33_north_19 + fill_lager50_north_19
 + fill_pils33_north_19 + fill_pils50_north_19 + fill_porter33_north_19
 + fill_porter50_north_19 + fill_stout33_north_19 + fill_stout50_north_19
 + fill_wheat33_north_19 + fill_wheat50_north_19 - overtime_north_19
 + 15 setup_ale33_north_19 + 15 setup_ale50_north_19
 + 15 setup_bock33_north_19 + 15 setup_bock50_north_19
 + 15 setup_gose33_north_19 + 15 setup_gose50_north_19
 + 15 setup_lager33_north_19 + 15 setup_lager50_north_19
 + 15 setup_pils33_north_19 + 15 setup_pils50_north_19
 + 15 setup_porter33_north_19 + 15 setup_porter50_north_19
 + 15 setup_stout33_north_19 + 15 setup_stout50_north_19
 + 15 setup_wheat33_north_19 + 15 setup_wheat50_north_19 <= 620
hours_north_2: fill_ale33_north_2 + fill_ale50_north_2 + fill_bock33_north_2
 + fill_bock50_north_2 + fill_gose33_north_2 + fill_gose50_north_2
 + fill_lager33_north_2 + fill_lager50_north_2 + fill_pils33_north_2
 + fill_pils50_north_2 + fill_porter33_north_2 + fill_porter50_north_2
 + fill_stout33_north_2 + fill_stout50_north_2 + fill_wheat33_north_2
 + fill_wheat50_north_2 - overtime_north_2 + 15 setup_ale33_north_2
 + 15 setup_ale50_north_2 + 15 setup_bock33_north_2 + 15 setup_bock50_north_2
 + 15 setup_gose33_north_2 + 15 setup_gose50_north_2
 + 15 setup_lager33_north_2 + 15 setup_lager50_north_2
 + 15 setup_pils33_north_2 + 15 setup_pils50_north_2
 + 15 setup_porter33_north_2 + 15 setup_porter50_north_2
 + 15 setup_stout33_north_2 + 15 setup_stout50_north_2
 + 15 setup_wheat33_north_2 + 15 setup_wheat50_north_2 <= 620
hours_north_20: fill_ale33_north_20 + fill_ale50_north_20
 + fill_bock33_north_20 + fill_bock50_north_20 + fill_gose33_north_20
 + fill_gose50_north_20 + fill_lager33_north_20 + fill_lager50_north_20
 + fill_pils33_north_20 + fill_pils50_north_20 + fill_porter33_north_20
 + fill_porter50_north_20 + fill_stout33_north_20 + fill_stout50_north_20
 + fill_wheat33_north_20 + fill_wheat50_north_20 - overtime_north_20
 + 15 setup_ale33_north_20 + 15 setup_ale50_north_20
 + 15 setup_bock33_north_20 + 15 setup_bock50_north_20
 + 15 setup_gose33_north_20 + 15 setup_gose50_north_20
 + 15 setup_lager33_north_20 + 15 setup_lager50_north_20
 + 15 setup_pils33_north_20 + 15 setup_pils50_north_20
 + 15 setup_porter33_north_20 + 15 setup_porter50_north_20
 + 15 setup_stout33_north_20 + 15 setup_stout50_north_20
 + 15 setup_wheat33_north_20 + 15 setup_wheat50_north_20 <= 620
hours_north_3: fill_ale33_north_3 + fill_ale50_north_3 + fill_bock33_north_3
 + fill_bock50_north_3 + fill_gose33_north_3 + fill_gose50_north_3
 + fill_lager33_north_3 + fill_lager50_north_3 + fill_pils33_north_3
 + fill_pils50_north_3 + fill_porter33_north_3 + fill_porter50_north_3
 + fill_stout33_north_3 + fill_stout50_north_3 + fill_wheat33_north_3
 + fill_wheat50_north_3 - overtime_north_3 + 15 setup_ale33_north_3
 + 15 setup_ale50_north_3 + 15 setup_bock33_north_3 + 15 setup_bock50_north_3
 + 15 setup_gose33_north_3 + 15 setup_gose50_north_3
 + 15 setup_lager33_north_3 + 15 setup_lager50_north_3
 + 15 setup_pils33_north_3 + 15 setup_pils50_north_3
 + 15 setup_porter33_north_3 + 15 setup_porter50_north_3
 + 15 setup_stout33_north_3 + 15 setup_stout50_north_3
 + 15 setup_wheat33_north_3 + 15 setup_wheat50_north_3 <= 620
hours_north_4: fill_ale33_north_4 + fill_ale50_north_4 + fill_bock33_north_4
 + fill_bock50_north_4 + fill_gose33_north_4 + fill_gose50_north_4
 + fill_lager33_north_4 + fill_lager50_north_4 + fill_pils33_north_4
 + fill_pils50_north_4 + fill_porter33_north_4 + fill_porter50_north_4
 + fill_stout33_north_4 + fill_stout50_north_4 + fill_wheat33_north_4
 + fill_wheat50_north_4 - overtime_north_4 + 15 setup_ale33_north_4
 + 15 setup_ale50_north_4 + 15 setup_bock33_north_4 + 15 setup_bock50_north_4
 + 15 setup_gose33_north_4 + 15 setup_gose50_north_4
 + 15 setup_lager33_north_4 + 15 setup_lager50_north_4
 + 15 setup_pils33_north_4 + 15 setup_pils50_north_4
 + 15 setup_porter33_north_4 + 15 setup_porter50_north_4
 + 15 setup_stout33_north_4 + 15 setup_stout50_north_4
 + 15 setup_wheat33_north_4 + 15 setup_wheat50_north_4 <= 620
hours_north_5: fill_ale33_north_5 + fill_ale50_north_5 + fill_bock33_north_5
 + fill_bock50_north_5 + fill_gose33_north_5 + fill_gose50_north_5
 + fill_lager33_north_5 + fill_lager50_north_5 + fill_pils33_north_5
 + fill_pils50_north_5 + fill_porter33_north_5 + fill_porter50_north_5
 + fill_stout33_north_5 + fill_stout50_north_5 + fill_wheat33_north_5
 + fill_wheat50_north_5 - overtime_north_5 + 15 setup_ale33_north_5
 + 15 setup_ale50_north_5 + 15 setup_bock33_north_5 + 15 setup_bock50_north_5
 + 15 setup_gose33_north_5 + 15 setup_gose50_north_5
 + 15 setup_lager33_north_5 + 15 setup_lager50_north_5
 + 15 setup_pils33_north_5 + 15 setup_pils50_north_5
 + 15 setup_porter33_north_5 + 15 setup_porter50_north_5
 + 15 setup_stout33_north_5 + 15 setup_stout50_north_5
 + 15 setup_wheat33_north_5 + 15 setup_wheat50_north_5 <= 620
hours_north_6: fill_ale33_north_6 + fill_ale50_north_6 + fill_bock33_north_6
 + fill_bock50_north_6 + fill_gose33_north_6 + fill_gose50_north_6
 + fill_lager33_north_6 + fill_lager50_north_6 + fill_pils33_north_6
 + fill_pils50_north_6 + fill_porter33_north_6 + fill_porter50_north_6
 + fill_stout33_north_6 + fill_stout50_north_6 + fill_wheat33_north_6
 + fill_wheat50_north_6 - overtime_north_6 + 15 setup_ale33_north_6
 + 15 setup_ale50_north_6 + 15 setup_bock33_north_6 + 15 setup_bock50_north_6
 + 15 setup_gose33_north_6 + 15 setup_gose50_north_6
 + 15 setup_lager33_north_6 + 15 setup_lager50_north_6
 + 15 setup_pils33_north_6 + 15 setup_pils50_north_6
 + 15 setup_porter33_north_6 + 15 setup_porter50_north_6
 + 15 setup_stout33_north_6 + 15 setup_stout50_north_6
 + 15 setup_wheat33_north_6 + 15 setup_wheat50_north_6 <= 620
hours_north_7: fill_ale33_north_7 + fill_ale50_north_7 + fill_bock33_north_7
 + fill_bock50_north_7 + fill_gose33_north_7 + fill_gose50_north_7
 + fill_lager33_north_7 + fill_lager50_north_7 + fill_pils33_north_7
 + fill_pils50_north_7 + fill_porter33_north_7 + fill_porter50_north_7
 + fill_stout33_north_7 + fill_stout50_north_7 + fill_wheat33_north_7
 + fill_wheat50_north_7 - overtime_north_7 + 15 setup_ale33_north_7
 + 15 setup_ale50_north_7 + 15 setup_bock33_north_7 + 15 setup_bock50_north_7
 + 15 setup_gose33_north_7 + 15 setup_gose50_north_7
 + 15 setup_lager33_north_7 + 15 setup_lager50_north_7
 + 15 setup_pils33_north_7 + 15 setup_pils50_north_7
 + 15 setup_porter33_north_7 + 15 setup_porter50_north_7
 + 15 setup_stout33_north_7 + 15 setup_stout50_north_7
 + 15 setup_wheat33_north_7 + 15 setup_wheat50_north_7 <= 620
hours_north_8: fill_ale33_north_8 + fill_ale50_north_8 + fill_bock33_north_8
 + fill_bock50_north_8 + fill_gose33_north_8 + fill_gose50_north_8
 + fill_lager33_north_8 + fill_lager50_north_8 + fill_pils33_north_8
 + fill_pils50_north_8 + fill_porter33_north_8 + fill_porter50_north_8
 + fill_stout33_north_8 + fill_stout50_north_8 + fill_wheat33_north_8
 + fill_wheat50_north_8 - overtime_north_8 + 15 setup_ale33_north_8
 + 15 setup_ale50_north_8 + 15 setup_bock33_north_8 + 15 setup_bock50_north_8
 + 15 setup_gose33_north_8 + 15 setup_gose50_north_8
 + 15 setup_lager33_north_8 + 15 setup_lager50_north_8
 + 15 setup_pils33_north_8 + 15 setup_pils50_north_8
 + 15 setup_porter33_north_8 + 15 setup_porter50_north_8
 + 15 setup_stout33_north_8 + 15 setup_stout50_north_8
 + 15 setup_wheat33_north_8 + 15 setup_wheat50_north_8 <= 620
hours_north_9: fill_ale33_north_9 + fill_ale50_north_9 + fill_bock33_north_9
 + fill_bock50_north_9 + fill_gose33_north_9 + fill_gose50_north_9
 + fill_lager33_north_9 + fill_lager50_north_9 + fill_pils33_north_9
 + fill_pils50_north_9 + fill_porter33_north_9 + fill_porter50_north_9
 + fill_stout33_north_9 + fill_stout50_north_9 + fill_wheat33_north_9
 + fill_wheat50_north_9 - overtime_north_9 + 15 setup_ale33_north_9
 + 15 setup_ale50_north_9 + 15 setup_bock33_north_9 + 15 setup_bock50_north_9
 + 15 setup_gose33_north_9 + 15 setup_gose50_north_9
 + 15 setup_lager33_north_9 + 15 setup_lager50_north_9
 + 15 setup_pils33_north_9 + 15 setup_pils50_north_9
 + 15 setup_porter33_north_9 + 15 setup_porter50_north_9
 + 15 setup_stout33_north_9 + 15 setup_stout50_north_9
 + 15 setup_wheat33_north_9 + 15 setup_wheat50_north_9 <= 620
hours_south_1: fill_ale33_south_1 + fill_ale50_south_1 + fill_bock33_south_1
 + fill_bock50_south_1 + fill_gose33_south_1 + fill_gose50_south_1
 + fill_lager33_south_1 + fill_lager50_south_1 + fill_pils33_south_1
 + fill_pils50_south_1 + fill_porter33_south_1 + fill_porter50_south_1
 + fill_stout33_south_1 + fill_stout50_south_1 + fill_wheat33_south_1
 + fill_wheat50_south_1 - overtime_south_1 + 15 setup_ale33_south_1
 + 15 setup_ale50_south_1 + 15 setup_bock33_south_1 + 15 setup_bock50_south_1
 + 15 setup_gose33_south_1 + 15 setup_gose50_south_1
 + 15 setup_lager33_south_1 + 15 setup_lager50_south_1
 + 15 setup_pils33_south_1 + 15 setup_pils50_south_1
 + 15 setup_porter33_south_1 + 15 setup_porter50_south_1
 + 15 setup_stout33_south_1 + 15 setup_stout50_south_1
 + 15 setup_wheat33_south_1 + 15 setup_wheat50_south_1 <= 440
hours_south_10: fill_ale33_south_10 + fill_ale50_south_10
 + fill_bock33_south_10 + fill_bock50_south_10 + fill_gose33_south_10
 + fill_gose50_south_10 + fill_lager33_south_10 + fill_lager50_south_10
 + fill_pils33_south_10 + fill_pils50_south_10 + fill_porter33_south_10
 + fill_porter50_south_10 + fill_stout33_south_10 + fill_stout50_south_10
 + fill_wheat33_south_10 + fill_wheat50_south_10 - overtime_south_10
 + 15 setup_ale33_south_10 + 15 setup_ale50_south_10
 + 15 setup_bock33_south_10 + 15 setup_bock50_south_10
 + 15 setup_gose33_south_10 + 15 setup_gose50_south_10
 + 15 setup_lager33_south_10 + 15 setup_lager50_south_10
 + 15 setup_pils33_south_10 + 15 setup_pils50_south_10
 + 15 setup_porter33_south_10 + 15 setup_porter50_south_10
 + 15 setup_stout33_south_10 + 15 setup_stout50_south_10
 + 15 setup_wheat33_south_10 + 15 setup_wheat50_south_10 <= 440
hours_south_11: fill_ale33_south_11 + fill_ale50_south_11
 + fill_bock33_south_11 + fill_bock50_south_11 + fill_gose33_south_11
 + fill_gose50_south_11 + fill_lager33_south_11 + fill_lager50_south_11
 + fill_pils33_south_11 + fill_pils50_south_11 + fill_porter33_south_11
 + fill_porter50_south_11 + fill_stout33_south_11 + fill_stout50_south_11
 + fill_wheat33_south_11 + fill_wheat50_south_11 - overtime_south_11
 + 15 setup_ale33_south_11 + 15 setup_ale50_south_11
 + 15 setup_bock33_south_11 + 15 setup_bock50_south_11
 + 15 setup_gose33_south_11 + 15 setup_gose50_south_11
 + 15 setup_lager33_south_11 + 15 setup_lager50_south_11
 + 15 setup_pils33_south_11 + 15 setup_pils50_south_11
 + 15 setup_porter33_south_11 + 15 setup_porter50_south_11
 + 15 setup_stout33_south_11 + 15 setup_stout50_south_11
 + 15 setup_wheat33_south_11 + 15 setup_wheat50_south_11 <= 440
hours_south_12: fill_ale33_south_12 + fill_ale50_south_12
 + fill_bock33_south_12 + fill_bock50_south_12 + fill_gose33_south_12
 + fill_gose50_south_12 + fill_lager33_south_12 + fill_lager50_south_12
 + fill_pils33_south_12 + fill_pils50_south_12 + fill_porter33_south_12
 + fill_porter50_south_12 + fill_stout33_south_12 + fill_stout50_south_12
 + fill_wheat33_south_12 + fill_wheat50_south_12 - overtime_south_12
 + 15 setup_ale33_south_12 + 15 setup_ale50_south_12
 + 15 setup_bock33_south_12 + 15 setup_bock50_south_12
 + 15 setup_gose33_south_12 + 15 setup_gose50_south_12
 + 15 setup_lager33_south_12 + 15 setup_lager50_south_12
 + 15 setup_pils33_south_12 + 15 setup_pils50_south_12
 + 15 setup_porter33_south_12 + 15 setup_porter50_south_12
 + 15 setup_stout33_south_12 + 15 setup_stout50_south_12
 + 15 setup_wheat33_south_12 + 15 setup_wheat50_south_12 <= 440
hours_south_13: fill_ale33_south_13 + fill_ale50_south_13
 + fill_bock33_south_13 + fill_bock50_south_13 + fill_gose33_south_13
 + fill_gose50_south_13 + fill_lager33_south_13 + fill_lager50_south_13
 + fill_pils33_south_13 + fill_pils50_south_13 + fill_porter33_south_13
 + fill_porter50_south_13 + fill_stout33_south_13 + fill_stout50_south_13
 + fill_wheat33_south_13 + fill_wheat50_south_13 - overtime_south_13
 + 15 setup_ale33_south_13 + 15 setup_ale50_south_13
 + 15 setup_bock33_south_13 + 15 setup_bock50_south_13
 + 15 setup_gose33_south_13 + 15 setup_gose50_south_13
 + 15 setup_lager33_south_13 + 15 setup_lager50_south_13
 + 15 setup_pils33_south_13 + 15 setup_pils50_south_13
 + 15 setup_porter33_south_13 + 15 setup_porter50_south_13
 + 15 setup_stout33_south_13 + 15 setup_stout50_south_13
 + 15 setup_wheat33_south_13 + 15 setup_wheat50_south_13 <= 440
hours_south_14: fill_ale33_south_14 + fill_ale50_south_14
 + fill_bock33_south_14 + fill_bock50_south_14 + fill_gose33_south_14
 + fill_gose50_south_14 + fill_lager33_south_14 + fill_lager50_south_14
 + fill_pils33_south_14 + fill_pils50_south_14 + fill_porter33_south_14
 + fill_porter50_south_14 + fill_stout33_south_14 + fill_stout50_south_14
 + fill_wheat33_south_14 + fill_wheat50_south_14 - overtime_south_14
 + 15 setup_ale33_south_14 + 15 setup_ale50_south_14
 + 15 setup_bock33_south_14 + 15 setup_bock50_south_14
 + 15 setup_gose33_south_14 + 15 setup_gose50_south_14
 + 15 setup_lager33_south_14 + 15 setup_lager50_south_14
 + 15 setup_pils33_south_14 + 15 setup_pils50_south_14
 + 15 setup_porter33_south_14 + 15 setup_porter50_south_14
 + 15 setup_stout33_south_14 + 15 setup_stout50_south_14
 + 15 setup_wheat33_south_14 + 15 setup_wheat50_south_14 <= 440
hours_south_15: fill_ale33_south_15 + fill_ale50_south_15
 + fill_bock33_south_15 + fill_bock50_south_15 + fill_gose33_south_15
 + fill_gose50_south_15 + fill_lager33_south_15 + fill_lager50_south_15
 + fill_pils33_south_15 + fill_pils50_south_15 + fill_porter33_south_15
 + fill_porter50_south_15 + fill_stout33_south_15 + fill_stout50_south_15
 + fill_wheat33_south_15 + fill_wheat50_south_15 - overtime_south_15
 + 15 setup_ale33_south_15 + 15 setup_ale50_south_15
 + 15 setup_bock33_south_15 + 15 setup_bock50_south_15
 + 15 setup_gose33_south_15 + 15 setup_gose50_south_15
 + 15 setup_lager33_south_15 + 15 setup_lager50_south_15
 + 15 setup_pils33_south_15 + 15 setup_pils50_south_15
 + 15 setup_porter33_south_15 + 15 setup_porter50_south_15
 + 15 setup_stout33_south_15 + 15 setup_stout50_south_15
 + 15 setup_wheat33_south_15 + 15 setup_wheat50_south_15 <= 440
hours_south_16: fill_ale33_south_16 + fill_ale50_south_16
 + fill_bock33_south_16 + fill_bock50_south_16 + fill_gose33_south_16
 + fill_gose50_south_16 + fill_lager33_south_16 + fill_lager50_south_16
 + fill_pils33_south_16 + fill_pils50_south_16 + fill_porter33_south_16
 + fill_porter50_south_16 + fill_stout33_south_16 + fill_stout50_south_16
 + fill_wheat33_south_16 + fill_wheat50_south_16 - overtime_south_16
 + 15 setup_ale33_south_16 + 15 setup_ale50_south_16
 + 15 setup_bock33_south_16 + 15 setup_bock50_south_16
 + 15 setup_gose33_south_16 + 15 setup_gose50_south_16
 + 15 setup_lager33_south_16 + 15 setup_lager50_south_16
 + 15 setup_pils33_south_16 + 15 setup_pils50_south_16
 + 15 setup_porter33_south_16 + 15 setup_porter50_south_16
 + 15 setup_stout33_south_16 + 15 setup_stout50_south_16
 + 15 setup_wheat33_south_16 + 15 setup_wheat50_south_16 <= 440
hours_south_17: fill_ale33_south_17 + fill_ale50_south_17
 + fill_bock33_south_17 + fill_bock50_south_17 + fill_gose33_south_17
 + fill_gose50_south_17 + fill_lager33_south_17 + fill_lager50_south_17
 + fill_pils33_south_17 + fill_pils50_south_17 + fill_porter33_south_17
 + fill_porter50_south_17 + fill_stout33_south_17 + fill_stout50_south_17
 + fill_wheat33_south_17 + fill_wheat50_south_17 - overtime_south_17
 + 15 setup_ale33_south_17 + 15 setup_ale50_south_17
 + 15 setup_bock33_south_17 + 15 setup_bock50_south_17
 + 15 setup_gose33_south_17 + 15 setup_gose50_south_17
 + 15 setup_lager33_south_17 + 15 setup_lager50_south_17
 + 15 setup_pils33_south_17 + 15 setup_pils50_south_17
 + 15 setup_porter33_south_17 + 15 setup_porter50_south_17
 + 15 setup_stout33_south_17 + 15 setup_stout50_south_17
 + 15 setup_wheat33_south_17 + 15 setup_wheat50_south_17 <= 440
hours_south_18: fill_ale33_south_18 + fill_ale50_south_18
 + fill_bock33_south_18 + fill_bock50_south_18 + fill_gose33_south_18
 + fill_gose50_south_18 + fill_lager33_south_18 + fill_lager50_south_18
 + fill_pils33_south_18 + fill_pils50_south_18 + fill_porter33_south_18
 + fill_porter50_south_18 + fill_stout33_south_18 + fill_stout50_south_18
 + fill_wheat33_south_18 + fill_wheat50_south_18 - overtime_south_18
 + 15 setup_ale33_south_18 + 15 setup_ale50_south_18
 + 15 setup_bock33_south_18 + 15 setup_bock50_south_18
 + 15 setup_gose33_south_18 + 15 setup_gose50_south_18
 + 15 setup_lager33_south_18 + 15 setup_lager50_south_18
 + 15 setup_pils33_south_18 + 15 setup_pils50_south_18
 + 15 setup_porter33_south_18 + 15 setup_porter50_south_18
 + 15 setup_stout33_south_18 + 15 setup_stout50_south_18
 + 15 setup_wheat33_south_18 + 15 setup_wheat50_south_18 <= 440
hours_south_19: fill_ale33_south_19 + fill_ale50_south_19
 + fill_bock33_south_19 + fill_bock50_south_19 + fill_gose33_south_19
 + fill_gose50_south_19 + fill_lager33_south_19 + fill_lager50_south_19
 + fill_pils33_south_19 + fill_pils50_south_19 + fill_porter33_south_19
 + fill_porter50_south_19 + fill_stout33_south_19 + fill_stout50_south_19
 + fill_wheat33_south_19 + fill_wheat50_south_19 - overtime_south_19
 + 15 setup_ale33_south_19 + 15 setup_ale50_south_19
 + 15 setup_bock33_south_19 + 15 setup_bock50_south_19
 + 15 setup_gose33_south_19 + 15 setup_gose50_south_19
 + 15 setup_lager33_south_19 + 15 setup_lager50_south_19
 + 15 setup_pils33_south_19 + 15 setup_pils50_south_19
 + 15 setup_porter33_south_19 + 15 setup_porter50_south_19
 + 15 setup_stout33_south_19 + 15 setup_stout50_south_19
 + 15 setup_wheat33_south_19 + 15 setup_wheat50_south_19 <= 440
hours_south_2: fill_ale33_south_2 + fill_ale50_south_2 + fill_bock33_south_2
 + fill_bock50_south_2 + fill_gose33_south_2 + fill_gose50_south_2
 + fill_lager33_south_2 + fill_lager50_south_2 + fill_pils33_south_2
 + fill_pils50_south_2 + fill_porter33_south_2 + fill_porter50_south_2
 + fill_stout33_south_2 + fill_stout50_south_2 + fill_wheat33_south_2
 + fill_wheat50_south_2 - overtime_south_2 + 15 setup_ale33_south_2
 + 15 setup_ale50_south_2 + 15 setup_bock33_south_2 + 15 setup_bock50_south_2
 + 15 setup_gose33_south_2 + 15 setup_gose50_south_2
 + 15 setup_lager33_south_2 + 15 setup_lager50_south_2
 + 15 setup_pils33_south_2 + 15 setup_pils50_south_2
 + 15 setup_porter33_south_2 + 15 setup_porter50_south_2
 + 15 setup_stout33_south_2 + 15 setup_stout50_south_2
 + 15 setup_wheat33_south_2 + 15 setup_wheat50_south_2 <= 440
hours_south_20: fill_ale33_south_20 + fill_ale50_south_20
 + fill_bock33_south_20 + fill_bock50_south_20 + fill_gose33_south_20
 + fill_gose50_south_20 + fill_lager33_south_20 + fill_lager50_south_20
 + fill_pils33_south_20 + fill_pils50_south_20 + fill_porter33_south_20
 + fill_porter50_south_20 + fill_stout33_south_20 + fill_stout50_south_20
 + fill_wheat33_south_20 + fill_wheat50_south_20 - overtime_south_20
 + 15 setup_ale33_south_20 + 15 setup_ale50_south_20
 + 15 setup_bock33_south_20 + 15 setup_bock50_south_20
 + 15 setup_gose33_south_20 + 15 setup_gose50_south_20
 + 15 setup_lager33_south_20 + 15 setup_lager50_south_20
 + 15 setup_pils33_south_20 + 15 setup_pils50_south_20
 + 15 setup_porter33_south_20 + 15 setup_porter50_south_20
 + 15 setup_stout33_south_20 + 15 setup_stout50_south_20
 + 15 setup_wheat33_south_20 + 15 setup_wheat50_south_20 <= 440
hours_south_3: fill_ale33_south_3 + fill_ale50_south_3 + fill_bock33_south_3
 + fill_bock50_south_3 + fill_gose33_south_3 + fill_gose50_south_3
 + fill_lager33_south_3 + fill_lager50_south_3 + fill_pils33_south_3
 + fill_pils50_south_3 + fill_porter33_south_3 + fill_porter50_south_3
 + fill_stout33_south_3 + fill_stout50_south_3 + fill_wheat33_south_3
 + fill_wheat50_south_3 - overtime_south_3 + 15 setup_ale33_south_3
 + 15 setup_ale50_south_3 + 15 setup_bock33_south_3 + 15 setup_bock50_south_3
 + 15 setup_gose33_south_3 + 15 setup_gose50_south_3
 + 15 setup_lager33_south_3 + 15 setup_lager50_south_3
 + 15 setup_pils33_south_3 + 15 setup_pils50_south_3
 + 15 setup_porter33_south_3 + 15 setup_porter50_south_3
 + 15 setup_stout33_south_3 + 15 setup_stout50_south_3
 + 15 setup_wheat33_south_3 + 15 setup_wheat50_south_3 <= 440
hours_south_4: fill_ale33_south_4 + fill_ale50_south_4 + fill_bock33_south_4
 + fill_bock50_south_4 + fill_gose33_south_4 + fill_gose50_south_4
 + fill_lager33_south_4 + fill_lager50_south_4 + fill_pils33_south_4
 + fill_pils50_south_4 + fill_porter33_south_4 + fill_porter50_south_4
 + fill_stout33_south_4 + fill_stout50_south_4 + fill_wheat33_south_4
 + fill_wheat50_south_4 - overtime_south_4 + 15 setup_ale33_south_4
 + 15 setup_ale50_south_4 + 15 setup_bock33_south_4 + 15 setup_bock50_south_4
 + 15 setup_gose33_south_4 + 15 setup_gose50_south_4
 + 15 setup_lager33_south_4 + 15 setup_lager50_south_4
 + 15 setup_pils33_south_4 + 15 setup_pils50_south_4
 + 15 setup_porter33_south_4 + 15 setup_porter50_south_4
 + 15 setup_stout33_south_4 + 15 setup_stout50_south_4
 + 15 setup_wheat33_south_4 + 15 setup_wheat50_south_4 <= 440
hours_south_5: fill_ale33_south_5 + fill_ale50_south_5 + fill_bock33_south_5
 + fill_bock50_south_5 + fill_gose33_south_5 + fill_gose50_south_5
 + fill_lager33_south_5 + fill_lager50_south_5 + fill_pils33_south_5
 + fill_pils50_south_5 + fill_porter33_south_5 + fill_porter50_south_5
 + fill_stout33_south_5 + fill_stout50_south_5 + fill_wheat33_south_5
 + fill_wheat50_south_5 - overtime_south_5 + 15 setup_ale33_south_5
 + 15 setup_ale50_south_5 + 15 setup_bock33_south_5 + 15 setup_bock50_south_5
 + 15 setup_gose33_south_5 + 15 setup_gose50_south_5
 + 15 setup_lager33_south_5 + 15 setup_lager50_south_5
 + 15 setup_pils33_south_5 + 15 setup_pils50_south_5
 + 15 setup_porter33_south_5 + 15 setup_porter50_south_5
 + 15 setup_stout33_south_5 + 15 setup_stout50_south_5
 + 15 setup_wheat33_south_5 + 15 setup_wheat50_south_5 <= 440
hours_south_6: fill_ale33_south_6 + fill_ale50_south_6 + fill_bock33_south_6
 + fill_bock50_south_6 + fill_gose33_south_6 + fill_gose50_south_6
 + fill_lager33_south_6 + fill_lager50_south_6 + fill_pils33_south_6
 + fill_pils50_south_6 + fill_porter33_south_6 + fill_porter50_south_6
 + fill_stout33_south_6 + fill_stout50_south_6 + fill_wheat33_south_6
 + fill_wheat50_south_6 - overtime_south_6 + 15 setup_ale33_south_6
 + 15 setup_ale50_south_6 + 15 setup_bock33_south_6 + 15 setup_bock50_south_6
 + 15 setup_gose33_south_6 + 15 setup_gose50_south_6
 + 15 setup_lager33_south_6 + 15 setup_lager50_south_6
 + 15 setup_pils33_south_6 + 15 setup_pils50_south_6
 + 15 setup_porter33_south_6 + 15 setup_porter50_south_6
 + 15 setup_stout33_south_6 + 15 setup_stout50_south_6
 + 15 setup_wheat33_south_6 + 15 setup_wheat50_south_6 <= 440
hours_south_7: fill_ale33_south_7 + fill_ale50_south_7 + fill_bock33_south_7
 + fill_bock50_south_7 + fill_gose33_south_7 + fill_gose50_south_7
 + fill_lager33_south_7 + fill_lager50_south_7 + fill_pils33_south_7
 + fill_pils50_south_7 + fill_porter33_south_7 + fill_porter50_south_7
 + fill_stout33_south_7 + fill_stout50_south_7 + fill_wheat33_south_7
 + fill_wheat50_south_7 - overtime_south_7 + 15 setup_ale33_south_7
 + 15 setup_ale50_south_7 + 15 setup_bock33_south_7 + 15 setup_bock50_south_7
 + 15 setup_gose33_south_7 + 15 setup_gose50_south_7
 + 15 setup_lager33_south_7 + 15 setup_lager50_south_7
 + 15 setup_pils33_south_7 + 15 setup_pils50_south_7
 + 15 setup_porter33_south_7 + 15 setup_porter50_south_7
 + 15 setup_stout33_south_7 + 15 setup_stout50_south_7
 + 15 setup_wheat33_south_7 + 15 setup_wheat50_south_7 <= 440
hours_south_8: fill_ale33_south_8 + fill_ale50_south_8 + fill_bock33_south_8
 + fill_bock50_south_8 + fill_gose33_south_8 + fill_gose50_south_8
 + fill_lager33_south_8 + fill_lager50_south_8 + fill_pils33_south_8
 + fill_pils50_south_8 + fill_porter33_south_8 + fill_porter50_south_8
 + fill_stout33_south_8 + fill_stout50_south_8 + fill_wheat33_south_8
 + fill_wheat50_south_8 - overtime_south_8 + 15 setup_ale33_south_8
 + 15 setup_ale50_south_8 + 15 setup_bock33_south_8 + 15 setup_bock50_south_8
 + 15 setup_gose33_south_8 + 15 setup_gose50_south_8
 + 15 setup_lager33_south_8 + 15 setup_lager50_south_8
 + 15 setup_pils33_south_8 + 15 setup_pils50_south_8
 + 15 setup_porter33_south_8 + 15 setup_porter50_south_8
 + 15 setup_stout33_south_8 + 15 setup_stout50_south_8
 + 15 setup_wheat33_south_8 + 15 setup_wheat50_south_8 <= 440
hours_south_9: fill_ale33_south_9 + fill_ale50_south_9 + fill_bock33_south_9
 + fill_bock50_south_9 + fill_gose33_south_9 + fill_gose50_south_9
 + fill_lager33_south_9 + fill_lager50_south_9 + fill_pils33_south_9
 + fill_pils50_south_9 + fill_porter33_south_9 + fill_porter50_south_9
 + fill_stout33_south_9 + fill_stout50_south_9 + fill_wheat33_south_9
 + fill_wheat50_south_9 - overtime_south_9 + 15 setup_ale33_south_9
 + 15 setup_ale50_south_9 + 15 setup_bock33_south_9 + 15 setup_bock50_south_9
 + 15 setup_gose33_south_9 + 15 setup_gose50_south_9
 + 15 setup_lager33_south_9 + 15 setup_lager50_south_9
 + 15 setup_pils33_south_9 + 15 setup_pils50_south_9
 + 15 setup_porter33_south_9 + 15 setup_porter50_south_9
 + 15 setup_stout33_south_9 + 15 setup_stout50_south_9
 + 15 setup_wheat33_south_9 + 15 setup_wheat50_south_9 <= 440
needs_setup_ale33_north_1: fill_ale33_north_1 - 620 setup_ale33_north_1 <= 0
needs_setup_ale33_north_10: fill_ale33_north_10 - 620 setup_ale33_north_10
 <= 0
needs_setup_ale33_north_11: fill_ale33_north_11 - 620 setup_ale33_north_11
 <= 0
needs_setup_ale33_north_12: fill_ale33_north_12 - 620 setup_ale33_north_12
 <= 0
needs_setup_ale33_north_13: fill_ale33_north_13 - 620 setup_ale33_north_13
 <= 0
needs_setup_ale33_north_14: fill_ale33_north_14 - 620 setup_ale33_north_14
 <= 0
needs_setup_ale33_north_15: fill_ale33_north_15 - 620 setup_ale33_north_15
 <= 0
needs_setup_ale33_north_16: fill_ale33_north_16 - 620 setup_ale33_north_16
 <= 0
needs_setup_ale33_north_17: fill_ale33_north_17 - 620 setup_ale33_north_17
 <= 0
needs_setup_ale33_north_18: fill_ale33_north_18 - 620 setup_ale33_north_18
 <= 0
needs_setup_ale33_north_19: fill_ale33_north_19 - 620 setup_ale33_north_19
 <= 0
needs_setup_ale33_north_2: fill_ale33_north_2 - 620 setup_ale33_north_2 <= 0
needs_setup_ale33_north_20: fill_ale33_north_20 - 620 setup_ale33_north_20
 <= 0
needs_setup_ale33_north_3: fill_ale33_north_3 - 620 setup_ale33_north_3 <= 0
needs_setup_ale33_north_4: fill_ale33_north_4 - 620 setup_ale33_north_4 <= 0
needs_setup_ale33_north_5: fill_ale33_north_5 - 620 setup_ale33_north_5 <= 0
needs_setup_ale33_north_6: fill_ale33_north_6 - 620 setup_ale33_north_6 <= 0
needs_setup_ale33_north_7: fill_ale33_north_7 - 620 setup_ale33_north_7 <= 0
needs_setup_ale33_north_8: fill_ale33_north_8 - 620 setup_ale33_north_8 <= 0
needs_setup_ale33_north_9: fill_ale33_north_9 - 620 setup_ale33_north_9 <= 0
needs_setup_ale33_south_1: fill_ale33_south_1 - 440 setup_ale33_south_1 <= 0
needs_setup_ale33_south_10: fill_ale33_south_10 - 440 setup_ale33_south_10
 <= 0
needs_setup_ale33_south_11: fill_ale33_south_11 - 440 setup_ale33_south_11
 <= 0
needs_setup_ale33_south_12: fill_ale33_south_12 - 440 setup_ale33_south_12
 <= 0
needs_setup_ale33_south_13: fill_ale33_south_13 - 440 setup_ale33_south_13
 <= 0
needs_setup_ale33_south_14: fill_ale33_south_14 - 440 setup_ale33_south_14
 <= 0
needs_setup_ale33_south_15: fill_ale33_south_15 - 440 setup_ale33_south_15
 <= 0
needs_setup_ale33_south_16: fill_ale33_south_16 - 440 setup_ale33_south_16
 <= 0
needs_setup_ale33_south_17: fill_ale33_south_17 - 440 setup_ale33_south_17
 <= 0
needs_setup_ale33_south_18: fill_ale33_south_18 - 440 setup_ale33_south_18
 <= 0
needs_setup_ale33_south_19: fill_ale33_south_19 - 440 setup_ale33_south_19
 <= 0
needs_setup_ale33_south_2: fill_ale33_south_2 - 440 setup_ale33_south_2 <= 0
needs_setup_ale33_south_20: fill_ale33_south_20 - 440 setup_ale33_south_20
 <= 0
needs_setup_ale33_south_3: fill_ale33_south_3 - 440 setup_ale33_south_3 <= 0
needs_setup_ale33_south_4: fill_ale33_south_4 - 440 setup_ale33_south_4 <= 0
needs_setup_ale33_south_5: fill_ale33_south_5 - 440 setup_ale33_south_5 <= 0
needs_setup_ale33_south_6: fill_ale33_south_6 - 440 setup_ale33_south_6 <= 0
needs_setup_ale33_south_7: fill_ale33_south_7 - 440 setup_ale33_south_7 <= 0
needs_setup_ale33_south_8: fill_ale33_south_8 - 440 setup_ale33_south_8 <= 0
needs_setup_ale33_south_9: fill_ale33_south_9 - 440 setup_ale33_south_9 <= 0
needs_setup_ale50_north_1: fill_ale50_north_1 - 620 setup_ale50_north_1 <= 0
needs_setup_ale50_north_10: fill_ale50_north_10 - 620 setup_ale50_north_10
 <= 0
needs_setup_ale50_north_11: fill_ale50_north_11 - 620 setup_ale50_north_11
 <= 0
needs_setup_ale50_north_12: fill_ale50_north_12 - 620 setup_ale50_north_12
 <= 0
needs_setup_ale50_north_13: fill_ale50_north_13 - 620 setup_ale50_north_13
 <= 0
needs_setup_ale50_north_14: fill_ale50_north_14 - 620 setup_ale50_north_14
 <= 0
needs_setup_ale50_north_15: fill_ale50_north_15 - 620 setup_ale50_north_15
 <= 0
needs_setup_ale50_north_16: fill_ale50_north_16 - 620 setup_ale50_north_16
 <= 0
needs_setup_ale50_north_17: fill_ale50_north_17 - 620 setup_ale50_north_17
 <= 0
needs_setup_ale50_north_18: fill_ale50_north_18 - 620 setup_ale50_north_18
 <= 0
needs_setup_ale50_north_19: fill_ale50_north_19 - 620 setup_ale50_north_19
 <= 0
needs_setup_ale50_north_2: fill_ale50_north_2 - 620 setup_ale50_north_2 <= 0
needs_setup_ale50_north_20: fill_ale50_north_20 - 620 setup_ale50_north_20
 <= 0
needs_setup_ale50_north_3: fill_ale50_north_3 - 620 setup_ale50_north_3 <= 0
needs_setup_ale50_north_4: fill_ale50_north_4 - 620 setup_ale50_north_4 <= 0
needs_setup_ale50_north_5: fill_ale50_north_5 - 620 setup_ale50_north_5 <= 0
needs_setup_ale50_north_6: fill_ale50_north_6 - 620 setup_ale50_north_6 <= 0
needs_setup_ale50_north_7: fill_ale50_north_7 - 620 setup_ale50_north_7 <= 0
needs_setup_ale50_north_8: fill_ale50_north_8 - 620 setup_ale50_north_8 <= 0
needs_setup_ale50_north_9: fill_ale50_north_9 - 620 setup_ale50_north_9 <= 0
needs_setup_ale50_south_1: fill_ale50_south_1 - 440 setup_ale50_south_1 <= 0
needs_setup_ale50_south_10: fill_ale50_south_10 - 440 setup_ale50_south_10
 <= 0
needs_setup_ale50_south_11: fill_ale50_south_11 - 440 setup_ale50_south_11
 <= 0
needs_setup_ale50_south_12: fill_ale50_south_12 - 440 setup_ale50_south_12
 <= 0
needs_setup_ale50_south_13: fill_ale50_south_13 - 440 setup_ale50_south_13
 <= 0
needs_setup_ale50_south_14: fill_ale50_south_14 - 440 setup_ale50_south_14
 <= 0
needs_setup_ale50_south_15: fill_ale50_south_15 - 440 setup_ale50_south_15
 <= 0
needs_setup_ale50_south_16: fill_ale50_south_16 - 440 setup_ale50_south_16
 <= 0
needs_setup_ale50_south_17: fill_ale50_south_17 - 440 setup_ale50_south_17
 <= 0
needs_setup_ale50_south_18: fill_ale50_south_18 - 440 setup_ale50_south_18
 <= 0
needs_setup_ale50_south_19: fill_ale50_south_19 - 440 setup_ale50_south_19
 <= 0
needs_setup_ale50_south_2: fill_ale50_south_2 - 440 setup_ale50_south_2 <= 0
needs_setup_ale50_south_20: fill_ale50_south_20 - 440 setup_ale50_south_20
 <= 0
needs_setup_ale50_south_3: fill_ale50_south_3 - 440 setup_ale50_south_3 <= 0
needs_setup_ale50_south_4: fill_ale50_south_4 - 440 setup_ale50_south_4 <= 0
needs_setup_ale50_south_5: fill_ale50_south_5 - 440 setup_ale50_south_5 <= 0
needs_setup_ale50_south_6: fill_ale50_south_6 - 440 setup_ale50_south_6 <= 0
needs_setup_ale50_south_7: fill_ale50_south_7 - 440 setup_ale50_south_7 <= 0
needs_setup_ale50_south_8: fill_ale50_south_8 - 440 setup_ale50_south_8 <= 0
needs_setup_ale50_south_9: fill_ale50_south_9 - 440 setup_ale50_south_9 <= 0
needs_setup_bock33_north_1: fill_bock33_north_1 - 620 setup_bock33_north_1
 <= 0
needs_setup_bock33_north_10: fill_bock33_north_10 - 620 setup_bock33_north_10
 <= 0
needs_setup_bock33_north_11: fill_bock33_north_11 - 620 setup_bock33_north_11
 <= 0
needs_setup_bock33_north_12: fill_bock33_north_12 - 620 setup_bock33_north_12
 <= 0
needs_setup_bock33_north_13: fill_bock33_north_13 - 620 setup_bock33_north_13
 <= 0
needs_setup_bock33_north_14: fill_bock33_north_14 - 620 setup_bock33_north_14
 <= 0
needs_setup_bock33_north_15: fill_bock33_north_15 - 620 setup_bock33_north_15
 <= 0
needs_setup_bock33_north_16: fill_bock33_north_16 - 620 setup_bock33_north_16
 <= 0
needs_setup_bock33_north_17: fill_bock33_north_17 - 620 setup_bock33_north_17
 <= 0
needs_setup_bock33_north_18: fill_bock33_north_18 - 620 setup_bock33_north_18
 <= 0
needs_setup_bock33_north_19: fill_bock33_north_19 - 620 setup_bock33_north_19
 <= 0
needs_setup_bock33_north_2: fill_bock33_north_2 - 620 setup_bock33_north_2
 <= 0
needs_setup_bock33_north_20: fill_bock33_north_20 - 620 setup_bock33_north_20
 <= 0
needs_setup_bock33_north_3: fill_bock33_north_3 - 620 setup_bock33_north_3
 <= 0
needs_setup_bock33_north_4: fill_bock33_north_4 - 620 setup_bock33_north_4
 <= 0
needs_setup_bock33_north_5: fill_bock33_north_5 - 620 setup_bock33_north_5
 <= 0
needs_setup_bock33_north_6: fill_bock33_north_6 - 620 setup_bock33_north_6
 <= 0
needs_setup_bock33_north_7: fill_bock33_north_7 - 620 setup_bock33_north_7
 <= 0
needs_setup_bock33_north_8: fill_bock33_north_8 - 620 setup_bock33_north_8
 <= 0
needs_setup_bock33_north_9: fill_bock33_north_9 - 620 setup_bock33_north_9
 <= 0
needs_setup_bock33_south_1: fill_bock33_south_1 - 440 setup_bock33_south_1
 <= 0
needs_setup_bock33_south_10: fill_bock33_south_10 - 440 setup_bock33_south_10
 <= 0
needs_setup_bock33_south_11: fill_bock33_south_11 - 440 setup_bock33_south_11
 <= 0
needs_setup_bock33_south_12: fill_bock33_south_12 - 440 setup_bock33_south_12
 <= 0
needs_setup_bock33_south_13: fill_bock33_south_13 - 440 setup_bock33_south_13
 <= 0
needs_setup_bock33_south_14: fill_bock33_south_14 - 440 setup_bock33_south_14
 <= 0
needs_setup_bock33_south_15: fill_bock33_south_15 - 440 setup_bock33_south_15
 <= 0
needs_setup_bock33_south_16: fill_bock33_south_16 - 440 setup_bock33_south_16
 <= 0
needs_setup_bock33_south_17: fill_bock33_south_17 - 440 setup_bock33_south_17
 <= 0
needs_setup_bock33_south_18: fill_bock33_south_18 - 440 setup_bock33_south_18
 <= 0
needs_setup_bock33_south_19: fill_bock33_south_19 - 440 setup_bock33_south_19
 <= 0
needs_setup_bock33_south_2: fill_bock33_south_2 - 440 setup_bock33_south_2
 <= 0
needs_setup_bock33_south_20: fill_bock33_south_20 - 440 setup_bock33_south_20
 <= 0
needs_setup_bock33_south_3: fill_bock33_south_3 - 440 setup_bock33_south_3
 <= 0
needs_setup_bock33_south_4: fill_bock33_south_4 - 440 setup_bock33_south_4
 <= 0
needs_setup_bock33_south_5: fill_bock33_south_5 - 440 setup_bock33_south_5
 <= 0
needs_setup_bock33_south_6: fill_bock33_south_6 - 440 setup_bock33_south_6
 <= 0
needs_setup_bock33_south_7: fill_bock33_south_7 - 440 setup_bock33_south_7
 <= 0
needs_setup_bock33_south_8: fill_bock33_south_8 - 440 setup_bock33_south_8
 <= 0
needs_setup_bock33_south_9: fill_bock33_south_9 - 440 setup_bock33_south_9
 <= 0
needs_setup_bock50_north_1: fill_bock50_north_1 - 620 setup_bock50_north_1
 <= 0
needs_setup_bock50_north_10: fill_bock50_north_10 - 620 setup_bock50_north_10
 <= 0
needs_setup_bock50_north_11: fill_bock50_north_11 - 620 setup_bock50_north_11
 <= 0
needs_setup_bock50_north_12: fill_bock50_north_12 - 620 setup_bock50_north_12
 <= 0
needs_setup_bock50_north_13: fill_bock50_north_13 - 620 setup_bock50_north_13
 <= 0
needs_setup_bock50_north_14: fill_bock50_north_14 - 620 setup_bock50_north_14
 <= 0
needs_setup_bock50_north_15: fill_bock50_north_15 - 620 setup_bock50_north_15
 <= 0
needs_setup_bock50_north_16: fill_bock50_north_16 - 620 setup_bock50_north_16
 <= 0
needs_setup_bock50_north_17: fill_bock50_north_17 - 620 setup_bock50_north_17
 <= 0
needs_setup_bock50_north_18: fill_bock50_north_18 - 620 setup_bock50_north_18
 <= 0
needs_setup_bock50_north_19: fill_bock50_north_19 - 620 setup_bock50_north_19
 <= 0
needs_setup_bock50_north_2: fill_bock50_north_2 - 620 setup_bock50_north_2
 <= 0
needs_setup_bock50_north_20: fill_bock50_north_20 - 620 setup_bock50_north_20
 <= 0
needs_setup_bock50_north_3: fill_bock50_north_3 - 620 setup_bock50_north_3
 <= 0
needs_setup_bock50_north_4: fill_bock50_north_4 - 620 setup_bock50_north_4
 <= 0
needs_setup_bock50_north_5: fill_bock50_north_5 - 620 setup_bock50_north_5
 <= 0
needs_setup_bock50_north_6: fill_bock50_north_6 - 620 setup_bock50_north_6
 <= 0
needs_setup_bock50_north_7: fill_bock50_north_7 - 620 setup_bock50_north_7
 <= 0
needs_setup_bock50_north_8: fill_bock50_north_8 - 620 setup_bock50_north_8
 <= 0
needs_setup_bock50_north_9: fill_bock50_north_9 - 620 setup_bock50_north_9
 <= 0
needs_setup_bock50_south_1: fill_bock50_south_1 - 440 setup_bock50_south_1
 <= 0
needs_setup_bock50_south_10: fill_bock50_south_10 - 440 setup_bock50_south_10
 <= 0
needs_setup_bock50_south_11: fill_bock50_south_11 - 440 setup_bock50_south_11
 <= 0
needs_setup_bock50_south_12: fill_bock50_south_12 - 440 setup_bock50_south_12
 <= 0
needs_setup_bock50_south_13: fill_bock50_south_13 - 440 setup_bock50_south_13
 <= 0
needs_setup_bock50_south_14: fill_bock50_south_14 - 440 setup_bock50_south_14
 <= 0
needs_setup_bock50_south_15: fill_bock50_south_15 - 440 setup_bock50_south_15
 <= 0
needs_setup_bock50_south_16: fill_bock50_south_16 - 440 setup_bock50_south_16
 <= 0
needs_setup_bock50_south_17: fill_bock50_south_17 - 440 setup_bock50_south_17
 <= 0
needs_setup_bock50_south_18: fill_bock50_south_18 - 440 setup_bock50_south_18
 <= 0
needs_setup_bock50_south_19: fill_bock50_south_19 - 440 setup_bock50_south_19
 <= 0
needs_setup_bock50_south_2: fill_bock50_south_2 - 440 setup_bock50_south_2
 <= 0
needs_setup_bock50_south_20: fill_bock50_south_20 - 440 setup_bock50_south_20
 <= 0
needs_setup_bock50_south_3: fill_bock50_south_3 - 440 setup_bock50_south_3
 <= 0
needs_setup_bock50_south_4: fill_bock50_south_4 - 440 setup_bock50_south_4
 <= 0
needs_setup_bock50_south_5: fill_bock50_south_5 - 440 setup_bock50_south_5
 <= 0
needs_setup_bock50_south_6: fill_bock50_south_6 - 440 setup_bock50_south_6
 <= 0
needs_setup_bock50_south_7: fill_bock50_south_7 - 440 setup_bock50_south_7
 <= 0
needs_setup_bock50_south_8: fill_bock50_south_8 - 440 setup_bock50_south_8
 <= 0
needs_setup_bock50_south_9: fill_bock50_south_9 - 440 setup_bock50_south_9
 <= 0
needs_setup_gose33_north_1: fill_gose33_north_1 - 620 setup_gose33_north_1
 <= 0
needs_setup_gose33_north_10: fill_gose33_north_10 - 620 setup_gose33_north_10
 <= 0
needs_setup_gose33_north_11: fill_gose33_north_11 - 620 setup_gose33_north_11
 <= 0
needs_setup_gose33_north_12: fill_gose33_north_12 - 620 setup_gose33_north_12
 <= 0
needs_setup_gose33_north_13: fill_gose33_north_13 - 620 setup_gose33_north_13
 <= 0
needs_setup_gose33_north_14: fill_gose33_north_14 - 620 setup_gose33_north_14
 <= 0
needs_setup_gose33_north_15: fill_gose33_north_15 - 620 setup_gose33_north_15
 <= 0
needs_setup_gose33_north_16: fill_gose33_north_16 - 620 setup_gose33_north_16
 <= 0
needs_setup_gose33_north_17: fill_gose33_north_17 - 620 setup_gose33_north_17
 <= 0
needs_setup_gose33_north_18: fill_gose33_north_18 - 620 setup_gose33_north_18
 <= 0
needs_setup_gose33_north_19: fill_gose33_north_19 - 620 setup_gose33_north_19
 <= 0
needs_setup_gose33_north_2: fill_gose33_north_2 - 620 setup_gose33_north_2
 <= 0
needs_setup_gose33_north_20: fill_gose33_north_20 - 620 setup_gose33_north_20
 <= 0
needs_setup_gose33_north_3: fill_gose33_north_3 - 620 setup_gose33_north_3
 <= 0
needs_setup_gose33_north_4: fill_gose33_north_4 - 620 setup_gose33_north_4
 <= 0
needs_setup_gose33_north_5: fill_gose33_north_5 - 620 setup_gose33_north_5
 <= 0
needs_setup_gose33_north_6: fill_gose33_north_6 - 620 setup_gose33_north_6
 <= 0
needs_setup_gose33_north_7: fill_gose33_north_7 - 620 setup_gose33_north_7
 <= 0
needs_setup_gose33_north_8: fill_gose33_north_8 - 620 setup_gose33_north_8
 <= 0
needs_setup_gose33_north_9: fill_gose33_north_9 - 620 setup_gose33_north_9
 <= 0
needs_setup_gose33_south_1: fill_gose33_south_1 - 440 setup_gose33_south_1
 <= 0
needs_setup_gose33_south_10: fill_gose33_south_10 - 440 setup_gose33_south_10
 <= 0
needs_setup_gose33_south_11: fill_gose33_south_11 - 440 setup_gose33_south_11
 <= 0
needs_setup_gose33_south_12: fill_gose33_south_12 - 440 setup_gose33_south_12
 <= 0
needs_setup_gose33_south_13: fill_gose33_south_13 - 440 setup_gose33_south_13
 <= 0
needs_setup_gose33_south_14: fill_gose33_south_14 - 440 setup_gose33_south_14
 <= 0
needs_setup_gose33_south_15: fill_gose33_south_15 - 440 setup_gose33_south_15
 <= 0
needs_setup_gose33_south_16: fill_gose33_south_16 - 440 setup_gose33_south_16
 <= 0
needs_setup_gose33_south_17: fill_gose33_south_17 - 440 setup_gose33_south_17
 <= 0
needs_setup_gose33_south_18: fill_gose33_south_18 - 440 setup_gose33_south_18
 <= 0
needs_setup_gose33_south_19: fill_gose33_south_19 - 440 setup_gose33_south_19
 <= 0
needs_setup_gose33_south_2: fill_gose33_south_2 - 440 setup_gose33_south_2
 <= 0
needs_setup_gose33_south_20: fill_gose33_south_20 - 440 setup_gose33_south_20
 <= 0
needs_setup_gose33_south_3: fill_gose33_south_3 - 440 setup_gose33_south_3
 <= 0
needs_setup_gose33_south_4: fill_gose33_south_4 - 440 setup_gose33_south_4
 <= 0
needs_setup_gose33_south_5: fill_gose33_south_5 - 440 setup_gose33_south_5
 <= 0
needs_setup_gose33_south_6: fill_gose33_south_6 - 440 setup_gose33_south_6
 <= 0
needs_setup_gose33_south_7: fill_gose33_south_7 - 440 setup_gose33_south_7
 <= 0
needs_setup_gose33_south_8: fill_gose33_south_8 - 440 setup_gose33_south_8
 <= 0
needs_setup_gose33_south_9: fill_gose33_south_9 - 440 setup_gose33_south_9
 <= 0
needs_setup_gose50_north_1: fill_gose50_north_1 - 620 setup_gose50_north_1
 <= 0
needs_setup_gose50_north_10: fill_gose50_north_10 - 620 setup_gose50_north_10
 <= 0
needs_setup_gose50_north_11: fill_gose50_north_11 - 620 setup_gose50_north_11
 <= 0
needs_setup_gose50_north_12: fill_gose50_north_12 - 620 setup_gose50_north_12
 <= 0
needs_setup_gose50_north_13: fill_gose50_north_13 - 620 setup_gose50_north_13
 <= 0
needs_setup_gose50_north_14: fill_gose50_north_14 - 620 setup_gose50_north_14
 <= 0
needs_setup_gose50_north_15: fill_gose50_north_15 - 620 setup_gose50_north_15
 <= 0
needs_setup_gose50_north_16: fill_gose50_north_16 - 620 setup_gose50_north_16
 <= 0
needs_setup_gose50_north_17: fill_gose50_north_17 - 620 setup_gose50_north_17
 <= 0
needs_setup_gose50_north_18: fill_gose50_north_18 - 620 setup_gose50_north_18
 <= 0
needs_setup_gose50_north_19: fill_gose50_north_19 - 620 setup_gose50_north_19
 <= 0
needs_setup_gose50_north_2: fill_gose50_north_2 - 620 setup_gose50_north_2
 <= 0
needs_setup_gose50_north_20: fill_gose50_north_20 - 620 setup_gose50_north_20
 <= 0
needs_setup_gose50_north_3: fill_gose50_north_3 - 620 setup_gose50_north_3
 <= 0
needs_setup_gose50_north_4: fill_gose50_north_4 - 620 setup_gose50_north_4
 <= 0
needs_setup_gose50_north_5: fill_gose50_north_5 - 620 setup_gose50_north_5
 <= 0
needs_setup_gose50_north_6: fill_gose50_north_6 - 620 setup_gose50_north_6
 <= 0
needs_setup_gose50_north_7: fill_gose50_north_7 - 620 setup_gose50_north_7
 <= 0
needs_setup_gose50_north_8: fill_gose50_north_8 - 620 setup_gose50_north_8
 <= 0
needs_setup_gose50_north_9: fill_gose50_north_9 - 620 setup_gose50_north_9
 <= 0
needs_setup_gose50_south_1: fill_gose50_south_1 - 440 setup_gose50_south_1
 <= 0
needs_setup_gose50_south_10: fill_gose50_south_10 - 440 setup_gose50_south_10
 <= 0
needs_setup_gose50_south_11: fill_gose50_south_11 - 440 setup_gose50_south_11
 <= 0
needs_setup_gose50_south_12: fill_gose50_south_12 - 440 setup_gose50_south_12
 <= 0
needs_setup_gose50_south_13: fill_gose50_south_13 - 440 setup_gose50_south_13
 <= 0
needs_setup_gose50_south_14: fill_gose50_south_14 - 440 setup_gose50_south_14
 <= 0
needs_setup_gose50_south_15: fill_gose50_south_15 - 440 setup_gose50_south_15
 <= 0
needs_setup_gose50_south_16: fill_gose50_south_16 - 440 setup_gose50_south_16
 <= 0
needs_setup_gose50_south_17: fill_gose50_south_17 - 440 setup_gose50_south_17
 <= 0
needs_setup_gose50_south_18: fill_gose50_south_18 - 440 setup_gose50_south_18
 <= 0
needs_setup_gose50_south_19: fill_gose50_south_19 - 440 setup_gose50_south_19
 <= 0
needs_setup_gose50_south_2: fill_gose50_south_2 - 440 setup_gose50_south_2
 <= 0
needs_setup_gose50_south_20: fill_gose50_south_20 - 440 setup_gose50_south_20
 <= 0
needs_setup_gose50_south_3: fill_gose50_south_3 - 440 setup_gose50_south_3
 <= 0
needs_setup_gose50_south_4: fill_gose50_south_4 - 440 setup_gose50_south_4
 <= 0
needs_setup_gose50_south_5: fill_gose50_south_5 - 440 setup_gose50_south_5
 <= 0
needs_setup_gose50_south_6: fill_gose50_south_6 - 440 setup_gose50_south_6
 <= 0
needs_setup_gose50_south_7: fill_gose50_south_7 - 440 setup_gose50_south_7
 <= 0
needs_setup_gose50_south_8: fill_gose50_south_8 - 440 setup_gose50_south_8
 <= 0
needs_setup_gose50_south_9: fill_gose50_south_9 - 440 setup_gose50_south_9
 <= 0
needs_setup_lager33_north_1: fill_lager33_north_1 - 620 setup_lager33_north_1
 <= 0
needs_setup_lager33_north_10: fill_lager33_north_10
 - 620 setup_lager33_north_10 <= 0
needs_setup_lager33_north_11: fill_lager33_north_11
 - 620 setup_lager33_north_11 <= 0
needs_setup_lager33_north_12: fill_lager33_north_12
 - 620 setup_lager33_north_12 <= 0
needs_setup_lager33_north_13: fill_lager33_north_13
 - 620 setup_lager33_north_13 <= 0
needs_setup_lager33_north_14: fill_lager33_north_14
 - 620 setup_lager33_north_14 <= 0
needs_setup_lager33_north_15: fill_lager33_north_15
 - 620 setup_lager33_north_15 <= 0
needs_setup_lager33_north_16: fill_lager33_north_16
 - 620 setup_lager33_north_16 <= 0
needs_setup_lager33_north_17: fill_lager33_north_17
 - 620 setup_lager33_north_17 <= 0
needs_setup_lager33_north_18: fill_lager33_north_18
 - 620 setup_lager33_north_18 <= 0
needs_setup_lager33_north_19: fill_lager33_north_19
 - 620 setup_lager33_north_19 <= 0
needs_setup_lager33_north_2: fill_lager33_north_2 - 620 setup_lager33_north_2
 <= 0
needs_setup_lager33_north_20: fill_lager33_north_20
 - 620 setup_lager33_north_20 <= 0
needs_setup_lager33_north_3: fill_lager33_north_3 - 620 setup_lager33_north_3
 <= 0
needs_setup_lager33_north_4: fill_lager33_north_4 - 620 setup_lager33_north_4
 <= 0
needs_setup_lager33_north_5: fill_lager33_north_5 - 620 setup_lager33_north_5
 <= 0
needs_setup_lager33_north_6: fill_lager33_north_6 - 620 setup_lager33_north_6
 <= 0
needs_setup_lager33_north_7: fill_lager33_north_7 - 620 setup_lager33_north_7
 <= 0
needs_setup_lager33_north_8: fill_lager33_north_8 - 620 setup_lager33_north_8
 <= 0
needs_setup_lager33_north_9: fill_lager33_north_9 - 620 setup_lager33_north_9
 <= 0
needs_setup_lager33_south_1: fill_lager33_south_1 - 440 setup_lager33_south_1
 <= 0
needs_setup_lager33_south_10: fill_lager33_south_10
 - 440 setup_lager33_south_10 <= 0
needs_setup_lager33_south_11: fill_lager33_south_11
 - 440 setup_lager33_south_11 <= 0
needs_setup_lager33_south_12: fill_lager33_south_12
 - 440 setup_lager33_south_12 <= 0
needs_setup_lager33_south_13: fill_lager33_south_13
 - 440 setup_lager33_south_13 <= 0
needs_setup_lager33_south_14: fill_lager33_south_14
 - 440 setup_lager33_south_14 <= 0
needs_setup_lager33_south_15: fill_lager33_south_15
 - 440 setup_lager33_south_15 <= 0
needs_setup_lager33_south_16: fill_lager33_south_16
 - 440 setup_lager33_south_16 <= 0
needs_setup_lager33_south_17: fill_lager33_south_17
 - 440 setup_lager33_south_17 <= 0
needs_setup_lager33_south_18: fill_lager33_south_18
 - 440 setup_lager33_south_18 <= 0
needs_setup_lager33_south_19: fill_lager33_south_19
 - 440 setup_lager33_south_19 <= 0
needs_setup_lager33_south_2: fill_lager33_south_2 - 440 setup_lager33_south_2
 <= 0
needs_setup_lager33_south_20: fill_lager33_south_20
 - 440 setup_lager33_south_20 <= 0
needs_setup_lager33_south_3: fill_lager33_south_3 - 440 setup_lager33_south_3
 <= 0
needs_setup_lager33_south_4: fill_lager33_south_4 - 440 setup_lager33_south_4
 <= 0
needs_setup_lager33_south_5: fill_lager33_south_5 - 440 setup_lager33_south_5
 <= 0
needs_setup_lager33_south_6: fill_lager33_south_6 - 440 setup_lager33_south_6
 <= 0
needs_setup_lager33_south_7: fill_lager33_south_7 - 440 setup_lager33_south_7
 <= 0
needs_setup_lager33_south_8: fill_lager33_south_8 - 440 setup_lager33_south_8
 <= 0
needs_setup_lager33_south_9: fill_lager33_south_9 - 440 setup_lager33_south_9
 <= 0
needs_setup_lager50_north_1: fill_lager50_north_1 - 620 setup_lager50_north_1
 <= 0
needs_setup_lager50_north_10: fill_lager50_north_10
 - 620 setup_lager50_north_10 <= 0
needs_setup_lager50_north_11: fill_lager50_north_11
 - 620 setup_lager50_north_11 <= 0
needs_setup_lager50_north_12: fill_lager50_north_12
 - 620 setup_lager50_north_12 <= 0
needs_setup_lager50_north_13: fill_lager50_north_13
 - 620 setup_lager50_north_13 <= 0
needs_setup_lager50_north_14: fill_lager50_north_14
 - 620 setup_lager50_north_14 <= 0
needs_setup_lager50_north_15: fill_lager50_north_15
 - 620 setup_lager50_north_15 <= 0
needs_setup_lager50_north_16: fill_lager50_north_16
 - 620 setup_lager50_north_16 <= 0
needs_setup_lager50_north_17: fill_lager50_north_17
 - 620 setup_lager50_north_17 <= 0
needs_setup_lager50_north_18: fill_lager50_north_18
 - 620 setup_lager50_north_18 <= 0
needs_setup_lager50_north_19: fill_lager50_north_19
 - 620 setup_lager50_north_19 <= 0
needs_setup_lager50_north_2: fill_lager50_north_2 - 620 setup_lager50_north_2
 <= 0
needs_setup_lager50_north_20: fill_lager50_north_20
 - 620 setup_lager50_north_20 <= 0
needs_setup_lager50_north_3: fill_lager50_north_3 - 620 setup_lager50_north_3
 <= 0
needs_setup_lager50_north_4: fill_lager50_north_4 - 620 setup_lager50_north_4
 <= 0
needs_setup_lager50_north_5: fill_lager50_north_5 - 620 setup_lager50_north_5
 <= 0
needs_setup_lager50_north_6: fill_lager50_north_6 - 620 setup_lager50_north_6
 <= 0
needs_setup_lager50_north_7: fill_lager50_north_7 - 620 setup_lager50_north_7
 <= 0
needs_setup_lager50_north_8: fill_lager50_north_8 - 620 setup_lager50_north_8
 <= 0
needs_setup_lager50_north_9: fill_lager50_north_9 - 620 setup_lager50_north_9
 <= 0
needs_setup_lager50_south_1: fill_lager50_south_1 - 440 setup_lager50_south_1
 <= 0
needs_setup_lager50_south_10: fill_lager50_south_10
 - 440 setup_lager50_south_10 <= 0
needs_setup_lager50_south_11: fill_lager50_south_11
 - 440 setup_lager50_south_11 <= 0
needs_setup_lager50_south_12: fill_lager50_south_12
 - 440 setup_lager50_south_12 <= 0
needs_setup_lager50_south_13: fill_lager50_south_13
 - 440 setup_lager50_south_13 <= 0
needs_setup_lager50_south_14: fill_lager50_south_14
 - 440 setup_lager50_south_14 <= 0
needs_setup_lager50_south_15: fill_lager50_south_15
 - 440 setup_lager50_south_15 <= 0
needs_setup_lager50_south_16: fill_lager50_south_16
 - 440 setup_lager50_south_16 <= 0
needs_setup_lager50_south_17: fill_lager50_south_17
 - 440 setup_lager50_south_17 <= 0
needs_setup_lager50_south_18: fill_lager50_south_18
 - 440 setup_lager50_south_18 <= 0
needs_setup_lager50_south_19: fill_lager50_south_19
 - 440 setup_lager50_south_19 <= 0
needs_setup_lager50_south_2: fill_lager50_south_2 - 440 setup_lager50_south_2
 <= 0
needs_setup_lager50_south_20: fill_lager50_south_20
 - 440 setup_lager50_south_20 <= 0
needs_setup_lager50_south_3: fill_lager50_south_3 - 440 setup_lager50_south_3
 <= 0
needs_setup_lager50_south_4: fill_lager50_south_4 - 440 setup_lager50_south_4
 <= 0
needs_setup_lager50_south_5: fill_lager50_south_5 - 440 setup_lager50_south_5
 <= 0
needs_setup_lager50_south_6: fill_lager50_south_6 - 440 setup_lager50_south_6
 <= 0
needs_setup_lager50_south_7: fill_lager50_south_7 - 440 setup_lager50_south_7
 <= 0
needs_setup_lager50_south_8: fill_lager50_south_8 - 440 setup_lager50_south_8
 <= 0
needs_setup_lager50_south_9: fill_lager50_south_9 - 440 setup_lager50_south_9
 <= 0
needs_setup_pils33_north_1: fill_pils33_north_1 - 620 setup_pils33_north_1
 <= 0
needs_setup_pils33_north_10: fill_pils33_north_10 - 620 setup_pils33_north_10
 <= 0
needs_setup_pils33_north_11: fill_pils33_north_11 - 620 setup_pils33_north_11
 <= 0
needs_setup_pils33_north_12: fill_pils33_north_12 - 620 setup_pils33_north_12
 <= 0
needs_setup_pils33_north_13: fill_pils33_north_13 - 620 setup_pils33_north_13
 <= 0
needs_setup_pils33_north_14: fill_pils33_north_14 - 620 setup_pils33_north_14
 <= 0
needs_setup_pils33_north_15: fill_pils33_north_15 - 620 setup_pils33_north_15
 <= 0
needs_setup_pils33_north_16: fill_pils33_north_16 - 620 setup_pils33_north_16
 <= 0
needs_setup_pils33_north_17: fill_pils33_north_17 - 620 setup_pils33_north_17
 <= 0
needs_setup_pils33_north_18: fill_pils33_north_18 - 620 setup_pils33_north_18
 <= 0
needs_setup_pils33_north_19: fill_pils33_north_19 - 620 setup_pils33_north_19
 <= 0
needs_setup_pils33_north_2: fill_pils33_north_2 - 620 setup_pils33_north_2
 <= 0
needs_setup_pils33_north_20: fill_pils33_north_20 - 620 setup_pils33_north_20
 <= 0
needs_setup_pils33_north_3: fill_pils33_north_3 - 620 setup_pils33_north_3
 <= 0
needs_setup_pils33_north_4: fill_pils33_north_4 - 620 setup_pils33_north_4
 <= 0
needs_setup_pils33_north_5: fill_pils33_north_5 - 620 setup_pils33_north_5
 <= 0
needs_setup_pils33_north_6: fill_pils33_north_6 - 620 setup_pils33_north_6
 <= 0
needs_setup_pils33_north_7: fill_pils33_north_7 - 620 setup_pils33_north_7
 <= 0
needs_setup_pils33_north_8: fill_pils33_north_8 - 620 setup_pils33_north_8
 <= 0
needs_setup_pils33_north_9: fill_pils33_north_9 - 620 setup_pils33_north_9
 <= 0
needs_setup_pils33_south_1: fill_pils33_south_1 - 440 setup_pils33_south_1
 <= 0
needs_setup_pils33_south_10: fill_pils33_south_10 - 440 setup_pils33_south_10
 <= 0
needs_setup_pils33_south_11: fill_pils33_south_11 - 440 setup_pils33_south_11
 <= 0
needs_setup_pils33_south_12: fill_pils33_south_12 - 440 setup_pils33_south_12
 <= 0
needs_setup_pils33_south_13: fill_pils33_south_13 - 440 setup_pils33_south_13
 <= 0
needs_setup_pils33_south_14: fill_pils33_south_14 - 440 setup_pils33_south_14
 <= 0
needs_setup_pils33_south_15: fill_pils33_south_15 - 440 setup_pils33_south_15
 <= 0
needs_setup_pils33_south_16: fill_pils33_south_16 - 440 setup_pils33_south_16
 <= 0
needs_setup_pils33_south_17: fill_pils33_south_17 - 440 setup_pils33_south_17
 <= 0
needs_setup_pils33_south_18: fill_pils33_south_18 - 440 setup_pils33_south_18
 <= 0
needs_setup_pils33_south_19: fill_pils33_south_19 - 440 setup_pils33_south_19
 <= 0
needs_setup_pils33_south_2: fill_pils33_south_2 - 440 setup_pils33_south_2
 <= 0
needs_setup_pils33_south_20: fill_pils33_south_20 - 440 setup_pils33_south_20
 <= 0
needs_setup_pils33_south_3: fill_pils33_south_3 - 440 setup_pils33_south_3
 <= 0
needs_setup_pils33_south_4: fill_pils33_south_4 - 440 setup_pils33_south_4
 <= 0
needs_setup_pils33_south_5: fill_pils33_south_5 - 440 setup_pils33_south_5
 <= 0
needs_setup_pils33_south_6: fill_pils33_south_6 - 440 setup_pils33_south_6
 <= 0
needs_setup_pils33_south_7: fill_pils33_south_7 - 440 setup_pils33_south_7
 <= 0
needs_setup_pils33_south_8: fill_pils33_south_8 - 440 setup_pils33_south_8
 <= 0
needs_setup_pils33_south_9: fill_pils33_south_9 - 440 setup_pils33_south_9
 <= 0
needs_setup_pils50_north_1: fill_pils50_north_1 - 620 setup_pils50_north_1
 <= 0
needs_setup_pils50_north_10: fill_pils50_north_10 - 620 setup_pils50_north_10
 <= 0
needs_setup_pils50_north_11: fill_pils50_north_11 - 620 setup_pils50_north_11
 <= 0
needs_setup_pils50_north_12: fill_pils50_north_12 - 620 setup_pils50_north_12
 <= 0
needs_setup_pils50_north_13: fill_pils50_north_13 - 620 setup_pils50_north_13
 <= 0
needs_setup_pils50_north_14: fill_pils50_north_14 - 620 setup_pils50_north_14
 <= 0
needs_setup_pils50_north_15: fill_pils50_north_15 - 620 setup_pils50_north_15
 <= 0
needs_setup_pils50_north_16: fill_pils50_north_16 - 620 setup_pils50_north_16
 <= 0
needs_setup_pils50_north_17: fill_pils50_north_17 - 620 setup_pils50_north_17
 <= 0
needs_setup_pils50_north_18: fill_pils50_north_18 - 620 setup_pils50_north_18
 <= 0
needs_setup_pils50_north_19: fill_pils50_north_19 - 620 setup_pils50_north_19
 <= 0
needs_setup_pils50_north_2: fill_pils50_north_2 - 620 setup_pils50_north_2
 <= 0
needs_setup_pils50_north_20: fill_pils50_north_20 - 620 setup_pils50_north_20
 <= 0
needs_setup_pils50_north_3: fill_pils50_north_3 - 620 setup_pils50_north_3
 <= 0
needs_setup_pils50_north_4: fill_pils50_north_4 - 620 setup_pils50_north_4
 <= 0
needs_setup_pils50_north_5: fill_pils50_north_5 - 620 setup_pils50_north_5
 <= 0
needs_setup_pils50_north_6: fill_pils50_north_6 - 620 setup_pils50_north_6
 <= 0
needs_setup_pils50_north_7: fill_pils50_north_7 - 620 setup_pils50_north_7
 <= 0
needs_setup_pils50_north_8: fill_pils50_north_8 - 620 setup_pils50_north_8
 <= 0
needs_setup_pils50_north_9: fill_pils50_north_9 - 620 setup_pils50_north_9
 <= 0
needs_setup_pils50_south_1: fill_pils50_south_1 - 440 setup_pils50_south_1
 <= 0
needs_setup_pils50_south_10: fill_pils50_south_10 - 440 setup_pils50_south_10
 <= 0
needs_setup_pils50_south_11: fill_pils50_south_11 - 440 setup_pils50_south_11
 <= 0
needs_setup_pils50_south_12: fill_pils50_south_12 - 440 setup_pils50_south_12
 <= 0
needs_setup_pils50_south_13: fill_pils50_south_13 - 440 setup_pils50_south_13
 <= 0
needs_setup_pils50_south_14: fill_pils50_south_14 - 440 setup_pils50_south_14
 <= 0
needs_setup_pils50_south_15: fill_pils50_south_15 - 440 setup_pils50_south_15
 <= 0
needs_setup_pils50_south_16: fill_pils50_south_16 - 440 setup_pils50_south_16
 <= 0
needs_setup_pils50_south_17: fill_pils50_south_17 - 440 setup_pils50_south_17
 <= 0
needs_setup_pils50_south_18: fill_pils50_south_18 - 440 setup_pils50_south_18
 <= 0
needs_setup_pils50_south_19: fill_pils50_south_19 - 440 setup_pils50_south_19
 <= 0
needs_setup_pils50_south_2: fill_pils50_south_2 - 440 setup_pils50_south_2
 <= 0
needs_setup_pils50_south_20: fill_pils50_south_20 - 440 setup_pils50_south_20
 <= 0
needs_setup_pils50_south_3: fill_pils50_south_3 - 440 setup_pils50_south_3
 <= 0
needs_setup_pils50_south_4: fill_pils50_south_4 - 440 setup_pils50_south_4
 <= 0
needs_setup_pils50_south_5: fill_pils50_south_5 - 440 setup_pils50_south_5
 <= 0
needs_setup_pils50_south_6: fill_pils50_south_6 - 440 setup_pils50_south_6
 <= 0
needs_setup_pils50_south_7: fill_pils50_south_7 - 440 setup_pils50_south_7
 <= 0
needs_setup_pils50_south_8: fill_pils50_south_8 - 440 setup_pils50_south_8
 <= 0
needs_setup_pils50_south_9: fill_pils50_south_9 - 440 setup_pils50_south_9
 <= 0
needs_setup_porter33_north_1: fill_porter33_north_1
 - 620 setup_porter33_north_1 <= 0
needs_setup_porter33_north_10: fill_porter33_north_10
 - 620 setup_porter33_north_10 <= 0
needs_setup_porter33_north_11: fill_porter33_north_11
 - 620 setup_porter33_north_11 <= 0
needs_setup_porter33_north_12: fill_porter33_north_12
 - 620 setup_porter33_north_12 <= 0
needs_setup_porter33_north_13: fill_porter33_north_13
 - 620 setup_porter33_north_13 <= 0
needs_setup_porter33_north_14: fill_porter33_north_14
 - 620 setup_porter33_north_14 <= 0
needs_setup_porter33_north_15: fill_porter33_north_15
 - 620 setup_porter33_north_15 <= 0
needs_setup_porter33_north_16: fill_porter33_north_16
 - 620 setup_porter33_north_16 <= 0
needs_setup_porter33_north_17: fill_porter33_north_17
 - 620 setup_porter33_north_17 <= 0
needs_setup_porter33_north_18: fill_porter33_north_18
 - 620 setup_porter33_north_18 <= 0
needs_setup_porter33_north_19: fill_porter33_north_19
 - 620 setup_porter33_north_19 <= 0
needs_setup_porter33_north_2: fill_porter33_north_2
 - 620 setup_porter33_north_2 <= 0
needs_setup_porter33_north_20: fill_porter33_north_20
 - 620 setup_porter33_north_20 <= 0
needs_setup_porter33_north_3: fill_porter33_north_3
 - 620 setup_porter33_north_3 <= 0
needs_setup_porter33_north_4: fill_porter33_north_4
 - 620 setup_porter33_north_4 <= 0
needs_setup_porter33_north_5: fill_porter33_north_5
 - 620 setup_porter33_north_5 <= 0
needs_setup_porter33_north_6: fill_porter33_north_6
 - 620 setup_porter33_north_6 <= 0
needs_setup_porter33_north_7: fill_porter33_north_7
 - 620 setup_porter33_north_7 <= 0
needs_setup_porter33_north_8: fill_porter33_north_8
 - 620 setup_porter33_north_8 <= 0
needs_setup_porter33_north_9: fill_porter33_north_9
 - 620 setup_porter33_north_9 <= 0
needs_setup_porter33_south_1: fill_porter33_south_1
 - 440 setup_porter33_south_1 <= 0
needs_setup_porter33_south_10: fill_porter33_south_10
 - 440 setup_porter33_south_10 <= 0
needs_setup_porter33_south_11: fill_porter33_south_11
 - 440 setup_porter33_south_11 <= 0
needs_setup_porter33_south_12: fill_porter33_south_12
 - 440 setup_porter33_south_12 <= 0
needs_setup_porter33_south_13: fill_porter33_south_13
 - 440 setup_porter33_south_13 <= 0
needs_setup_porter33_south_14: fill_porter33_south_14
 - 440 setup_porter33_south_14 <= 0
needs_setup_porter33_south_15: fill_porter33_south_15
 - 440 setup_porter33_south_15 <= 0
needs_setup_porter33_south_16: fill_porter33_south_16
 - 440 setup_porter33_south_16 <= 0
needs_setup_porter33_south_17: fill_porter33_south_17
 - 440 setup_porter33_south_17 <= 0
needs_setup_porter33_south_18: fill_porter33_south_18
 - 440 setup_porter33_south_18 <= 0
needs_setup_porter33_south_19: fill_porter33_south_19
 - 440 setup_porter33_south_19 <= 0
needs_setup_porter33_south_2: fill_porter33_south_2
 - 440 setup_porter33_south_2 <= 0
needs_setup_porter33_south_20: fill_porter33_south_20
 - 440 setup_porter33_south_20 <= 0
needs_setup_porter33_south_3: fill_porter33_south_3
 - 440 setup_porter33_south_3 <= 0
needs_setup_porter33_south_4: fill_porter33_south_4
 - 440 setup_porter33_south_4 <= 0
needs_setup_porter33_south_5: fill_porter33_south_5
 - 440 setup_porter33_south_5 <= 0
needs_setup_porter33_south_6: fill_porter33_south_6
 - 440 setup_porter33_south_6 <= 0
needs_setup_porter33_south_7: fill_porter33_south_7
 - 440 setup_porter33_south_7 <= 0
needs_setup_porter33_south_8: fill_porter33_south_8
 - 440 setup_porter33_south_8 <= 0
needs_setup_porter33_south_9: fill_porter33_south_9
 - 440 setup_porter33_south_9 <= 0
needs_setup_porter50_north_1: fill_porter50_north_1
 - 620 setup_porter50_north_1 <= 0
needs_setup_porter50_north_10: fill_porter50_north_10
 - 620 setup_porter50_north_10 <= 0
needs_setup_porter50_north_11: fill_porter50_north_11
 - 620 setup_porter50_north_11 <= 0
needs_setup_porter50_north_12: fill_porter50_north_12
 - 620 setup_porter50_north_12 <= 0
needs_setup_porter50_north_13: fill_porter50_north_13
 - 620 setup_porter50_north_13 <= 0
needs_setup_porter50_north_14: fill_porter50_north_14
 - 620 setup_porter50_north_14 <= 0
needs_setup_porter50_north_15: fill_porter50_north_15
 - 620 setup_porter50_north_15 <= 0
needs_setup_porter50_north_16: fill_porter50_north_16
 - 620 setup_porter50_north_16 <= 0
needs_setup_porter50_north_17: fill_porter50_north_17
 - 620 setup_porter50_north_17 <= 0
needs_setup_porter50_north_18: fill_porter50_north_18
 - 620 setup_porter50_north_18 <= 0
needs_setup_porter50_north_19: fill_porter50_north_19
 - 620 setup_porter50_north_19 <= 0
needs_setup_porter50_north_2: fill_porter50_north_2
 - 620 setup_porter50_north_2 <= 0
needs_setup_porter50_north_20: fill_porter50_north_20
 - 620 setup_porter50_north_20 <= 0
needs_setup_porter50_north_3: fill_porter50_north_3
 - 620 setup_porter50_north_3 <= 0
needs_setup_porter50_north_4: fill_porter50_north_4
 - 620 setup_porter50_north_4 <= 0
needs_setup_porter50_north_5: fill_porter50_north_5
 - 620 setup_porter50_north_5 <= 0
needs_setup_porter50_north_6: fill_porter50_north_6
 - 620 setup_porter50_north_6 <= 0
needs_setup_porter50_north_7: fill_porter50_north_7
 - 620 setup_porter50_north_7 <= 0
needs_setup_porter50_north_8: fill_porter50_north_8
 - 620 setup_porter50_north_8 <= 0
needs_setup_porter50_north_9: fill_porter50_north_9
 - 620 setup_porter50_north_9 <= 0
needs_setup_porter50_south_1: fill_porter50_south_1
 - 440 setup_porter50_south_1 <= 0
needs_setup_porter50_south_10: fill_porter50_south_10
 - 440 setup_porter50_south_10 <= 0
needs_setup_porter50_south_11: fill_porter50_south_11
 - 440 setup_porter50_south_11 <= 0
needs_setup_porter50_south_12: fill_porter50_south_12
 - 440 setup_porter50_south_12 <= 0
needs_setup_porter50_south_13: fill_porter50_south_13
 - 440 setup_porter50_south_13 <= 0
needs_setup_porter50_south_14: fill_porter50_south_14
 - 440 setup_porter50_south_14 <= 0
needs_setup_porter50_south_15: fill_porter50_south_15
 - 440 setup_porter50_south_15 <= 0
needs_setup_porter50_south_16: fill_porter50_south_16
 - 440 setup_porter50_south_16 <= 0
needs_setup_porter50_south_17: fill_porter50_south_17
 - 440 setup_porter50_south_17 <= 0
needs_setup_porter50_south_18: fill_porter50_south_18
 - 440 setup_porter50_south_18 <= 0
needs_setup_porter50_south_19: fill_porter50_south_19
 - 440 setup_porter50_south_19 <= 0
needs_setup_porter50_south_2: fill_porter50_south_2
 - 440 setup_porter50_south_2 <= 0
needs_setup_porter50_south_20: fill_porter50_south_20
 - 440 setup_porter50_south_20 <= 0
needs_setup_porter50_south_3: fill_porter50_south_3
 - 440 setup_porter50_south_3 <= 0
needs_setup_porter50_south_4: fill_porter50_south_4
 - 440 setup_porter50_south_4 <= 0
needs_setup_porter50_south_5: fill_porter50_south_5
 - 440 setup_porter50_south_5 <= 0
needs_setup_porter50_south_6: fill_porter50_south_6
 - 440 setup_porter50_south_6 <= 0
needs_setup_porter50_south_7: fill_porter50_south_7
 - 440 setup_porter50_south_7 <= 0
needs_setup_porter50_south_8: fill_porter50_south_8
 - 440 setup_porter50_south_8 <= 0
needs_setup_porter50_south_9: fill_porter50_south_9
 - 440 setup_porter50_south_9 <= 0
needs_setup_stout33_north_1: fill_stout33_north_1 - 620 setup_stout33_north_1
 <= 0
needs_setup_stout33_north_10: fill_stout33_north_10
 - 620 setup_stout33_north_10 <= 0
needs_setup_stout33_north_11: fill_stout33_north_11
 - 620 setup_stout33_north_11 <= 0
needs_setup_stout33_north_12: fill_stout33_north_12
 - 620 setup_stout33_north_12 <= 0
needs_setup_stout33_north_13: fill_stout33_north_13
 - 620 setup_stout33_north_13 <= 0
needs_setup_stout33_north_14: fill_stout33_north_14
 - 620 setup_stout33_north_14 <= 0
needs_setup_stout33_north_15: fill_stout33_north_15
 - 620 setup_stout33_north_15 <= 0
needs_setup_stout33_north_16: fill_stout33_north_16
 - 620 setup_stout33_north_16 <= 0
needs_setup_stout33_north_17: fill_stout33_north_17
 - 620 setup_stout33_north_17 <= 0
needs_setup_stout33_north_18: fill_stout33_north_18
 - 620 setup_stout33_north_18 <= 0
needs_setup_stout33_north_19: fill_stout33_north_19
 - 620 setup_stout33_north_19 <= 0
needs_setup_stout33_north_2: fill_stout33_north_2 - 620 setup_stout33_north_2
 <= 0
needs_setup_stout33_north_20: fill_stout33_north_20
 - 620 setup_stout33_north_20 <= 0
needs_setup_stout33_north_3: fill_stout33_north_3 - 620 setup_stout33_north_3
 <= 0
needs_setup_stout33_north_4: fill_stout33_north_4 - 620 setup_stout33_north_4
 <= 0
needs_setup_stout33_north_5: fill_stout33_north_5 - 620 setup_stout33_north_5
 <= 0
needs_setup_stout33_north_6: fill_stout33_north_6 - 620 setup_stout33_north_6
 <= 0
needs_setup_stout33_north_7: fill_stout33_north_7 - 620 setup_stout33_north_7
 <= 0
needs_setup_stout33_north_8: fill_stout33_north_8 - 620 setup_stout33_north_8
 <= 0
needs_setup_stout33_north_9: fill_stout33_north_9 - 620 setup_stout33_north_9
 <= 0
needs_setup_stout33_south_1: fill_stout33_south_1 - 440 setup_stout33_south_1
 <= 0
needs_setup_stout33_south_10: fill_stout33_south_10
 - 440 setup_stout33_south_10 <= 0
needs_setup_stout33_south_11: fill_stout33_south_11
 - 440 setup_stout33_south_11 <= 0
needs_setup_stout33_south_12: fill_stout33_south_12
 - 440 setup_stout33_south_12 <= 0
needs_setup_stout33_south_13: fill_stout33_south_13
 - 440 setup_stout33_south_13 <= 0
needs_setup_stout33_south_14: fill_stout33_south_14
 - 440 setup_stout33_south_14 <= 0
needs_setup_stout33_south_15: fill_stout33_south_15
 - 440 setup_stout33_south_15 <= 0
needs_setup_stout33_south_16: fill_stout33_south_16
 - 440 setup_stout33_south_16 <= 0
needs_setup_stout33_south_17: fill_stout33_south_17
 - 440 setup_stout33_south_17 <= 0
needs_setup_stout33_south_18: fill_stout33_south_18
 - 440 setup_stout33_south_18 <= 0
needs_setup_stout33_south_19: fill_stout33_south_19
 - 440 setup_stout33_south_19 <= 0
needs_setup_stout33_south_2: fill_stout33_south_2 - 440 setup_stout33_south_2
 <= 0
needs_setup_stout33_south_20: fill_stout33_south_20
 - 440 setup_stout33_south_20 <= 0
needs_setup_stout33_south_3: fill_stout33_south_3 - 440 setup_stout33_south_3
 <= 0
needs_setup_stout33_south_4: fill_stout33_south_4 - 440 setup_stout33_south_4
 <= 0
needs_setup_stout33_south_5: fill_stout33_south_5 - 440 setup_stout33_south_5
 <= 0
needs_setup_stout33_south_6: fill_stout33_south_6 - 440 setup_stout33_south_6
 <= 0
needs_setup_stout33_south_7: fill_stout33_south_7 - 440 setup_stout33_south_7
 <= 0
needs_setup_stout33_south_8: fill_stout33_south_8 - 440 setup_stout33_south_8
 <= 0
needs_setup_stout33_south_9: fill_stout33_south_9 - 440 setup_stout33_south_9
 <= 0
needs_setup_stout50_north_1: fill_stout50_north_1 - 620 setup_stout50_north_1
 <= 0
needs_setup_stout50_north_10: fill_stout50_north_10
 - 620 setup_stout50_north_10 <= 0
needs_setup_stout50_north_11: fill_stout50_north_11
 - 620 setup_stout50_north_11 <= 0
needs_setup_stout50_north_12: fill_stout50_north_12
 - 620 setup_stout50_north_12 <= 0
needs_setup_stout50_north_13: fill_stout50_north_13
 - 620 setup_stout50_north_13 <= 0
needs_setup_stout50_north_14: fill_stout50_north_14
 - 620 setup_stout50_north_14 <= 0
needs_setup_stout50_north_15: fill_stout50_north_15
 - 620 setup_stout50_north_15 <= 0
needs_setup_stout50_north_16: fill_stout50_north_16
 - 620 setup_stout50_north_16 <= 0
needs_setup_stout50_north_17: fill_stout50_north_17
 - 620 setup_stout50_north_17 <= 0
needs_setup_stout50_north_18: fill_stout50_north_18
 - 620 setup_stout50_north_18 <= 0
needs_setup_stout50_north_19: fill_stout50_north_19
 - 620 setup_stout50_north_19 <= 0
needs_setup_stout50_north_2: fill_stout50_north_2 - 620 setup_stout50_north_2
 <= 0
needs_setup_stout50_north_20: fill_stout50_north_20
 - 620 setup_stout50_north_20 <= 0
needs_setup_stout50_north_3: fill_stout50_north_3 - 620 setup_stout50_north_3
 <= 0
needs_setup_stout50_north_4: fill_stout50_north_4 - 620 setup_stout50_north_4
 <= 0
needs_setup_stout50_north_5: fill_stout50_north_5 - 620 setup_stout50_north_5
 <= 0
needs_setup_stout50_north_6: fill_stout50_north_6 - 620 setup_stout50_north_6
 <= 0
needs_setup_stout50_north_7: fill_stout50_north_7 - 620 setup_stout50_north_7
 <= 0
needs_setup_stout50_north_8: fill_stout50_north_8 - 620 setup_stout50_north_8
 <= 0
needs_setup_stout50_north_9: fill_stout50_north_9 - 620 setup_stout50_north_9
 <= 0
needs_setup_stout50_south_1: fill_stout50_south_1 - 440 setup_stout50_south_1
 <= 0
needs_setup_stout50_south_10: fill_stout50_south_10
 - 440 setup_stout50_south_10 <= 0
needs_setup_stout50_south_11: fill_stout50_south_11
 - 440 setup_stout50_south_11 <= 0
needs_setup_stout50_south_12: fill_stout50_south_12
 - 440 setup_stout50_south_12 <= 0
needs_setup_stout50_south_13: fill_stout50_south_13
 - 440 setup_stout50_south_13 <= 0
needs_setup_stout50_south_14: fill_stout50_south_14
 - 440 setup_stout50_south_14 <= 0
needs_setup_stout50_south_15: fill_stout50_south_15
 - 440 setup_stout50_south_15 <= 0
needs_setup_stout50_south_16: fill_stout50_south_16
 - 440 setup_stout50_south_16 <= 0
needs_setup_stout50_south_17: fill_stout50_south_17
 - 440 setup_stout50_south_17 <= 0
needs_setup_stout50_south_18: fill_stout50_south_18
 - 440 setup_stout50_south_18 <= 0
needs_setup_stout50_south_19: fill_stout50_south_19
 - 440 setup_stout50_south_19 <= 0
needs_setup_stout50_south_2: fill_stout50_south_2 - 440 setup_stout50_south_2
 <= 0
needs_setup_stout50_south_20: fill_stout50_south_20
 - 440 setup_stout50_south_20 <= 0
needs_setup_stout50_south_3: fill_stout50_south_3 - 440 setup_stout50_south_3
 <= 0
needs_setup_stout50_south_4: fill_stout50_south_4 - 440 setup_stout50_south_4
 <= 0
needs_setup_stout50_south_5: fill_stout50_south_5 - 440 setup_stout50_south_5
 <= 0
needs_setup_stout50_south_6: fill_stout50_south_6 - 440 setup_stout50_south_6
 <= 0
needs_setup_stout50_south_7: fill_stout50_south_7 - 440 setup_stout50_south_7
 <= 0
needs_setup_stout50_south_8: fill_stout50_south_8 - 440 setup_stout50_south_8
 <= 0
needs_setup_stout50_south_9: fill_stout50_south_9 - 440 setup_stout50_south_9
 <= 0
needs_setup_wheat33_north_1: fill_wheat33_north_1 - 620 setup_wheat33_north_1
 <= 0
needs_setup_wheat33_north_10: fill_wheat33_north_10
 - 620 setup_wheat33_north_10 <= 0
needs_setup_wheat33_north_11: fill_wheat33_north_11
 - 620 setup_wheat33_north_11 <= 0
needs_setup_wheat33_north_12: fill_wheat33_north_12
 - 620 setup_wheat33_north_12 <= 0
needs_setup_wheat33_north_13: fill_wheat33_north_13
 - 620 setup_wheat33_north_13 <= 0
needs_setup_wheat33_north_14: fill_wheat33_north_14
 - 620 setup_wheat33_north_14 <= 0
needs_setup_wheat33_north_15: fill_wheat33_north_15
 - 620 setup_wheat33_north_15 <= 0
needs_setup_wheat33_north_16: fill_wheat33_north_16
 - 620 setup_wheat33_north_16 <= 0
needs_setup_wheat33_north_17: fill_wheat33_north_17
 - 620 setup_wheat33_north_17 <= 0
needs_setup_wheat33_north_18: fill_wheat33_north_18
 - 620 setup_wheat33_north_18 <= 0
needs_setup_wheat33_north_19: fill_wheat33_north_19
 - 620 setup_wheat33_north_19 <= 0
needs_setup_wheat33_north_2: fill_wheat33_north_2 - 620 setup_wheat33_north_2
 <= 0
needs_setup_wheat33_north_20: fill_wheat33_north_20
 - 620 setup_wheat33_north_20 <= 0
needs_setup_wheat33_north_3: fill_wheat33_north_3 - 620 setup_wheat33_north_3
 <= 0
needs_setup_wheat33_north_4: fill_wheat33_north_4 - 620 setup_wheat33_north_4
 <= 0
needs_setup_wheat33_north_5: fill_wheat33_north_5 - 620 setup_wheat33_north_5
 <= 0
needs_setup_wheat33_north_6: fill_wheat33_north_6 - 620 setup_wheat33_north_6
 <= 0
needs_setup_wheat33_north_7: fill_wheat33_north_7 - 620 setup_wheat33_north_7
 <= 0
needs_setup_wheat33_north_8: fill_wheat33_north_8 - 620 setup_wheat33_north_8
 <= 0
needs_setup_wheat33_north_9: fill_wheat33_north_9 - 620 setup_wheat33_north_9
 <= 0
needs_setup_wheat33_south_1: fill_wheat33_south_1 - 440 setup_wheat33_south_1
 <= 0
needs_setup_wheat33_south_10: fill_wheat33_south_10
 - 440 setup_wheat33_south_10 <= 0
needs_setup_wheat33_south_11: fill_wheat33_south_11
 - 440 setup_wheat33_south_11 <= 0
needs_setup_wheat33_south_12: fill_wheat33_south_12
 - 440 setup_wheat33_south_12 <= 0
needs_setup_wheat33_south_13: fill_wheat33_south_13
 - 440 setup_wheat33_south_13 <= 0
needs_setup_wheat33_south_14: fill_wheat33_south_14
 - 440 setup_wheat33_south_14 <= 0
needs_setup_wheat33_south_15: fill_wheat33_south_15
 - 440 setup_wheat33_south_15 <= 0
needs_setup_wheat33_south_16: fill_wheat33_south_16
 - 440 setup_wheat33_south_16 <= 0
needs_setup_wheat33_south_17: fill_wheat33_south_17
 - 440 setup_wheat33_south_17 <= 0
needs_setup_wheat33_south_18: fill_wheat33_south_18
 - 440 setup_wheat33_south_18 <= 0
needs_setup_wheat33_south_19: fill_wheat33_south_19
 - 440 setup_wheat33_south_19 <= 0
needs_setup_wheat33_south_2: fill_wheat33_south_2 - 440 setup_wheat33_south_2
 <= 0
needs_setup_wheat33_south_20: fill_wheat33_south_20
 - 440 setup_wheat33_south_20 <= 0
needs_setup_wheat33_south_3: fill_wheat33_south_3 - 440 setup_wheat33_south_3
 <= 0
needs_setup_wheat33_south_4: fill_wheat33_south_4 - 440 setup_wheat33_south_4
 <= 0
needs_setup_wheat33_south_5: fill_wheat33_south_5 - 440 setup_wheat33_south_5
 <= 0
needs_setup_wheat33_south_6: fill_wheat33_south_6 - 440 setup_wheat33_south_6
 <= 0
needs_setup_wheat33_south_7: fill_wheat33_south_7 - 440 setup_wheat33_south_7
 <= 0
needs_setup_wheat33_south_8: fill_wheat33_south_8 - 440 setup_wheat33_south_8
 <= 0
needs_setup_wheat33_south_9: fill_wheat33_south_9 - 440 setup_wheat33_south_9
 <= 0
needs_setup_wheat50_north_1: fill_wheat50_north_1 - 620 setup_wheat50_north_1
 <= 0
needs_setup_wheat50_north_10: fill_wheat50_north_10
 - 620 setup_wheat50_north_10 <= 0
needs_setup_wheat50_north_11: fill_wheat50_north_11
 - 620 setup_wheat50_north_11 <= 0
needs_setup_wheat50_north_12: fill_wheat50_north_12
 - 620 setup_wheat50_north_12 <= 0
needs_setup_wheat50_north_13: fill_wheat50_north_13
 - 620 setup_wheat50_north_13 <= 0
needs_setup_wheat50_north_14: fill_wheat50_north_14
 - 620 setup_wheat50_north_14 <= 0
needs_setup_wheat50_north_15: fill_wheat50_north_15
 - 620 setup_wheat50_north_15 <= 0
needs_setup_wheat50_north_16: fill_wheat50_north_16
 - 620 setup_wheat50_north_16 <= 0
needs_setup_wheat50_north_17: fill_wheat50_north_17
 - 620 setup_wheat50_north_17 <= 0
needs_setup_wheat50_north_18: fill_wheat50_north_18
 - 620 setup_wheat50_north_18 <= 0
needs_setup_wheat50_north_19: fill_wheat50_north_19
 - 620 setup_wheat50_north_19 <= 0
needs_setup_wheat50_north_2: fill_wheat50_north_2 - 620 setup_wheat50_north_2
 <= 0
needs_setup_wheat50_north_20: fill_wheat50_north_20
 - 620 setup_wheat50_north_20 <= 0
needs_setup_wheat50_north_3: fill_wheat50_north_3 - 620 setup_wheat50_north_3
 <= 0
needs_setup_wheat50_north_4: fill_wheat50_north_4 - 620 setup_wheat50_north_4
 <= 0
needs_setup_wheat50_north_5: fill_wheat50_north_5 - 620 setup_wheat50_north_5
 <= 0
needs_setup_wheat50_north_6: fill_wheat50_north_6 - 620 setup_wheat50_north_6
 <= 0
needs_setup_wheat50_north_7: fill_wheat50_north_7 - 620 setup_wheat50_north_7
 <= 0
needs_setup_wheat50_north_8: fill_wheat50_north_8 - 620 setup_wheat50_north_8
 <= 0
needs_setup_wheat50_north_9: fill_wheat50_north_9 - 620 setup_wheat50_north_9
 <= 0
needs_setup_wheat50_south_1: fill_wheat50_south_1 - 440 setup_wheat50_south_1
 <= 0
needs_setup_wheat50_south_10: fill_wheat50_south_10
 - 440 setup_wheat50_south_10 <= 0
needs_setup_wheat50_south_11: fill_wheat50_south_11
 - 440 setup_wheat50_south_11 <= 0
needs_setup_wheat50_south_12: fill_wheat50_south_12
 - 440 setup_wheat50_south_12 <= 0
needs_setup_wheat50_south_13: fill_wheat50_south_13
 - 440 setup_wheat50_south_13 <= 0
needs_setup_wheat50_south_14: fill_wheat50_south_14
 - 440 setup_wheat50_south_14 <= 0
needs_setup_wheat50_south_15: fill_wheat50_south_15
 - 440 setup_wheat50_south_15 <= 0
needs_setup_wheat50_south_16: fill_wheat50_south_16
 - 440 setup_wheat50_south_16 <= 0
needs_setup_wheat50_south_17: fill_wheat50_south_17
 - 440 setup_wheat50_south_17 <= 0
needs_setup_wheat50_south_18: fill_wheat50_south_18
 - 440 setup_wheat50_south_18 <= 0
needs_setup_wheat50_south_19: fill_wheat50_south_19
 - 440 setup_wheat50_south_19 <= 0
needs_setup_wheat50_south_2: fill_wheat50_south_2 - 440 setup_wheat50_south_2
 <= 0
needs_setup_wheat50_south_20: fill_wheat50_south_20
 - 440 setup_wheat50_south_20 <= 0
needs_setup_wheat50_south_3: fill_wheat50_south_3 - 440 setup_wheat50_south_3
 <= 0
needs_setup_wheat50_south_4: fill_wheat50_south_4 - 440 setup_wheat50_south_4
 <= 0
needs_setup_wheat50_south_5: fill_wheat50_south_5 - 440 setup_wheat50_south_5
 <= 0
needs_setup_wheat50_south_6: fill_wheat50_south_6 - 440 setup_wheat50_south_6
 <= 0
needs_setup_wheat50_south_7: fill_wheat50_south_7 - 440 setup_wheat50_south_7
 <= 0
needs_setup_wheat50_south_8: fill_wheat50_south_8 - 440 setup_wheat50_south_8
 <= 0
needs_setup_wheat50_south_9: fill_wheat50_south_9 - 440 setup_wheat50_south_9
 <= 0
Binaries
setup_ale33_north_1
setup_ale33_north_10
setup_ale33_north_11
setup_ale33_north_12
setup_ale33_north_13
setup_ale33_north_14
setup_ale33_north_15
setup_ale33_north_16
setup_ale33_north_17
setup_ale33_north_18
setup_ale33_north_19
setup_ale33_north_2
setup_ale33_north_20
setup_ale33_north_3
setup_ale33_north_4
setup_ale33_north_5
setup_ale33_north_6
setup_ale33_north_7
setup_ale33_north_8
setup_ale33_north_9
setup_ale33_south_1
setup_ale33_south_10
setup_ale33_south_11
setup_ale33_south_12
setup_ale33_south_13
setup_ale33_south_14
setup_ale33_south_15
setup_ale33_south_16
setup_ale33_south_17
setup_ale33_south_18
setup_ale33_south_19
setup_ale33_south_2
setup_ale33_south_20
setup_ale33_south_3
setup_ale33_south_4
setup_ale33_south_5
setup_ale33_south_6
setup_ale33_south_7
setup_ale33_south_8
setup_ale33_south_9
setup_ale50_north_1
setup_ale50_north_10
setup_ale50_north_11
setup_ale50_north_12
setup_ale50_north_13
setup_ale50_north_14
setup_ale50_north_15
setup_ale50_north_16
setup_ale50_north_17
setup_ale50_north_18
setup_ale50_north_19
setup_ale50_north_2
setup_ale50_north_20
setup_ale50_north_3
setup_ale50_north_4
setup_ale50_north_5
setup_ale50_north_6
setup_ale50_north_7
setup_ale50_north_8
setup_ale50_north_9
setup_ale50_south_1
setup_ale50_south_10
setup_ale50_south_11
setup_ale50_south_12
setup_ale50_south_13
setup_ale50_south_14
setup_ale50_south_15
setup_ale50_south_16
setup_ale50_south_17
setup_ale50_south_18
setup_ale50_south_19
setup_ale50_south_2
setup_ale50_south_20
setup_ale50_south_3
setup_ale50_south_4
setup_ale50_south_5
setup_ale50_south_6
setup_ale50_south_7
setup_ale50_south_8
setup_ale50_south_9
setup_bock33_north_1
setup_bock33_north_10
setup_bock33_north_11
setup_bock33_north_12
setup_bock33_north_13
setup_bock33_north_14
setup_bock33_north_15
setup_bock33_north_16
setup_bock33_north_17
setup_bock33_north_18
setup_bock33_north_19
setup_bock33_north_2
setup_bock33_north_20
setup_bock33_north_3
setup_bock33_north_4
setup_bock33_north_5
setup_bock33_north_6
setup_bock33_north_7
setup_bock33_north_8
setup_bock33_north_9
setup_bock33_south_1
setup_bock33_south_10
setup_bock33_south_11
setup_bock33_south_12
setup_bock33_south_13
setup_bock33_south_14
setup_bock33_south_15
setup_bock33_south_16
setup_bock33_south_17
setup_bock33_south_18
setup_bock33_south_19
setup_bock33_south_2
setup_bock33_south_20
setup_bock33_south_3
setup_bock33_south_4
setup_bock33_south_5
setup_bock33_south_6
setup_bock33_south_7
setup_bock33_south_8
setup_bock33_south_9
setup_bock50_north_1
setup_bock50_north_10
setup_bock50_north_11
setup_bock50_north_12
setup_bock50_north_13
setup_bock50_north_14
setup_bock50_north_15
setup_bock50_north_16
setup_bock50_north_17
setup_bock50_north_18
setup_bock50_north_19
setup_bock50_north_2
setup_bock50_north_20
setup_bock50_north_3
setup_bock50_north_4
setup_bock50_north_5
setup_bock50_north_6
setup_bock50_north_7
setup_bock50_north_8
setup_bock50_north_9
setup_bock50_south_1
setup_bock50_south_10
setup_bock50_south_11
setup_bock50_south_12
setup_bock50_south_13
setup_bock50_south_14
setup_bock50_south_15
setup_bock50_south_16
setup_bock50_south_17
setup_bock50_south_18
setup_bock50_south_19
setup_bock50_south_2
setup_bock50_south_20
setup_bock50_south_3
setup_bock50_south_4
setup_bock50_south_5
setup_bock50_south_6
setup_bock50_south_7
setup_bock50_south_8
setup_bock50_south_9
setup_gose33_north_1
setup_gose33_north_10
setup_gose33_north_11
setup_gose33_north_12
setup_gose33_north_13
setup_gose33_north_14
setup_gose33_north_15
setup_gose33_north_16
setup_gose33_north_17
setup_gose33_north_18
setup_gose33_north_19
setup_gose33_north_2
setup_gose33_north_20
setup_gose33_north_3
setup_gose33_north_4
setup_gose33_north_5
setup_gose33_north_6
setup_gose33_north_7
setup_gose33_north_8
setup_gose33_north_9
setup_gose33_south_1
setup_gose33_south_10
setup_gose33_south_11
setup_gose33_south_12
setup_gose33_south_13
setup_gose33_south_14
setup_gose33_south_15
setup_gose33_south_16
setup_gose33_south_17
setup_gose33_south_18
setup_gose33_south_19
setup_gose33_south_2
setup_gose33_south_20
setup_gose33_south_3
setup_gose33_south_4
setup_gose33_south_5
setup_gose33_south_6
setup_gose33_south_7
setup_gose33_south_8
setup_gose33_south_9
setup_gose50_north_1
setup_gose50_north_10
setup_gose50_north_11
setup_gose50_north_12
setup_gose50_north_13
setup_gose50_north_14
setup_gose50_north_15
setup_gose50_north_16
setup_gose50_north_17
setup_gose50_north_18
setup_gose50_north_19
setup_gose50_north_2
setup_gose50_north_20
setup_gose50_north_3
setup_gose50_north_4
setup_gose50_north_5
setup_gose50_north_6
setup_gose50_north_7
setup_gose50_north_8
setup_gose50_north_9
setup_gose50_south_1
setup_gose50_south_10
setup_gose50_south_11
setup_gose50_south_12
setup_gose50_south_13
setup_gose50_south_14
setup_gose50_south_15
setup_gose50_south_16
setup_gose50_south_17
setup_gose50_south_18
setup_gose50_south_19
setup_gose50_south_2
setup_gose50_south_20
setup_gose50_south_3
setup_gose50_south_4
setup_gose50_south_5
setup_gose50_south_6
setup_gose50_south_7
setup_gose50_south_8
setup_gose50_south_9
setup_lager33_north_1
setup_lager33_north_10
setup_lager33_north_11
setup_lager33_north_12
setup_lager33_north_13
setup_lager33_north_14
setup_lager33_north_15
setup_lager33_north_16
setup_lager33_north_17
setup_lager33_north_18
setup_lager33_north_19
setup_lager33_north_2
setup_lager33_north_20
setup_lager33_north_3
setup_lager33_north_4
setup_lager33_north_5
setup_lager33_north_6
setup_lager33_north_7
setup_lager33_north_8
setup_lager33_north_9
setup_lager33_south_1
setup_lager33_south_10
setup_lager33_south_11
setup_lager33_south_12
setup_lager33_south_13
setup_lager33_south_14
setup_lager33_south_15
setup_lager33_south_16
setup_lager33_south_17
setup_lager33_south_18
setup_lager33_south_19
setup_lager33_south_2
setup_lager33_south_20
setup_lager33_south_3
setup_lager33_south_4
setup_lager33_south_5
setup_lager33_south_6
setup_lager33_south_7
setup_lager33_south_8
setup_lager33_south_9
setup_lager50_north_1
setup_lager50_north_10
setup_lager50_north_11
setup_lager50_north_12
setup_lager50_north_13
setup_lager50_north_14
setup_lager50_north_15
setup_lager50_north_16
setup_lager50_north_17
setup_lager50_north_18
setup_lager50_north_19
setup_lager50_north_2
setup_lager50_north_20
setup_lager50_north_3
setup_lager50_north_4
setup_lager50_north_5
setup_lager50_north_6
setup_lager50_north_7
setup_lager50_north_8
setup_lager50_north_9
setup_lager50_south_1
setup_lager50_south_10
setup_lager50_south_11
setup_lager50_south_12
setup_lager50_south_13
setup_lager50_south_14
setup_lager50_south_15
setup_lager50_south_16
setup_lager50_south_17
setup_lager50_south_18
setup_lager50_south_19
setup_lager50_south_2
setup_lager50_south_20
setup_lager50_south_3
setup_lager50_south_4
setup_lager50_south_5
setup_lager50_south_6
setup_lager50_south_7
setup_lager50_south_8
setup_lager50_south_9
setup_pils33_north_1
setup_pils33_north_10
setup_pils33_north_11
setup_pils33_north_12
setup_pils33_north_13
setup_pils33_north_14
setup_pils33_north_15
setup_pils33_north_16
setup_pils33_north_17
setup_pils33_north_18
setup_pils33_north_19
setup_pils33_north_2
setup_pils33_north_20
setup_pils33_north_3
setup_pils33_north_4
setup_pils33_north_5
setup_pils33_north_6
setup_pils33_north_7
setup_pils33_north_8
setup_pils33_north_9
setup_pils33_south_1
setup_pils33_south_10
setup_pils33_south_11
setup_pils33_south_12
setup_pils33_south_13
setup_pils33_south_14
setup_pils33_south_15
setup_pils33_south_16
setup_pils33_south_17
setup_pils33_south_18
setup_pils33_south_19
setup_pils33_south_2
setup_pils33_south_20
setup_pils33_south_3
setup_pils33_south_4
setup_pils33_south_5
setup_pils33_south_6
setup_pils33_south_7
setup_pils33_south_8
setup_pils33_south_9
setup_pils50_north_1
setup_pils50_north_10
setup_pils50_north_11
setup_pils50_north_12
setup_pils50_north_13
setup_pils50_north_14
setup_pils50_north_15
setup_pils50_north_16
setup_pils50_north_17
setup_pils50_north_18
setup_pils50_north_19
setup_pils50_north_2
setup_pils50_north_20
setup_pils50_north_3
setup_pils50_north_4
setup_pils50_north_5
setup_pils50_north_6
setup_pils50_north_7
setup_pils50_north_8
setup_pils50_north_9
setup_pils50_south_1
setup_pils50_south_10
setup_pils50_south_11
setup_pils50_south_12
setup_pils50_south_13
setup_pils50_south_14
setup_pils50_south_15
setup_pils50_south_16
setup_pils50_south_17
setup_pils50_south_18
setup_pils50_south_19
setup_pils50_south_2
setup_pils50_south_20
setup_pils50_south_3
setup_pils50_south_4
setup_pils50_south_5
setup_pils50_south_6
setup_pils50_south_7
setup_pils50_south_8
setup_pils50_south_9
setup_porter33_north_1
setup_porter33_north_10
setup_porter33_north_11
setup_porter33_north_12
setup_porter33_north_13
setup_porter33_north_14
setup_porter33_north_15
setup_porter33_north_16
setup_porter33_north_17
setup_porter33_north_18
setup_porter33_north_19
setup_porter33_north_2
setup_porter33_north_20
setup_porter33_north_3
setup_porter33_north_4
setup_porter33_north_5
setup_porter33_north_6
setup_porter33_north_7
setup_porter33_north_8
setup_porter33_north_9
setup_porter33_south_1
setup_porter33_south_10
setup_porter33_south_11
setup_porter33_south_12
setup_porter33_south_13
setup_porter33_south_14
setup_porter33_south_15
setup_porter33_south_16
setup_porter33_south_17
setup_porter33_south_18
setup_porter33_south_19
setup_porter33_south_2
setup_porter33_south_20
setup_porter33_south_3
setup_porter33_south_4
setup_porter33_south_5
setup_porter33_south_6
setup_porter33_south_7
setup_porter33_south_8
setup_porter33_south_9
setup_porter50_north_1
setup_porter50_north_10
setup_porter50_north_11
setup_porter50_north_12
setup_porter50_north_13
setup_porter50_north_14
setup_porter50_north_15
setup_porter50_north_16
setup_porter50_north_17
setup_porter50_north_18
setup_porter50_north_19
setup_porter50_north_2
setup_porter50_north_20
setup_porter50_north_3
setup_porter50_north_4
setup_porter50_north_5
setup_porter50_north_6
setup_porter50_north_7
setup_porter50_north_8
setup_porter50_north_9
setup_porter50_south_1
setup_porter50_south_10
setup_porter50_south_11
setup_porter50_south_12
setup_porter50_south_13
setup_porter50_south_14
setup_porter50_south_15
setup_porter50_south_16
setup_porter50_south_17
setup_porter50_south_18
setup_porter50_south_19
setup_porter50_south_2
setup_porter50_south_20
setup_porter50_south_3
setup_porter50_south_4
setup_porter50_south_5
setup_porter50_south_6
setup_porter50_south_7
setup_porter50_south_8
setup_porter50_south_9
setup_stout33_north_1
setup_stout33_north_10
setup_stout33_north_11
setup_stout33_north_12
setup_stout33_north_13
setup_stout33_north_14
setup_stout33_north_15
setup_stout33_north_16
setup_stout33_north_17
setup_stout33_north_18
setup_stout33_north_19
setup_stout33_north_2
setup_stout33_north_20
setup_stout33_north_3
setup_stout33_north_4
setup_stout33_north_5
setup_stout33_north_6
setup_stout33_north_7
setup_stout33_north_8
setup_stout33_north_9
setup_stout33_south_1
setup_stout33_south_10
setup_stout33_south_11
setup_stout33_south_12
setup_stout33_south_13
setup_stout33_south_14
setup_stout33_south_15
setup_stout33_south_16
setup_stout33_south_17
setup_stout33_south_18
setup_stout33_south_19
setup_stout33_south_2
setup_stout33_south_20
setup_stout33_south_3
setup_stout33_south_4
setup_stout33_south_5
setup_stout33_south_6
setup_stout33_south_7
setup_stout33_south_8
setup_stout33_south_9
setup_stout50_north_1
setup_stout50_north_10
setup_stout50_north_11
setup_stout50_north_12
setup_stout50_north_13
setup_stout50_north_14
setup_stout50_north_15
setup_stout50_north_16
setup_stout50_north_17
setup_stout50_north_18
setup_stout50_north_19
setup_stout50_north_2
setup_stout50_north_20
setup_stout50_north_3
setup_stout50_north_4
setup_stout50_north_5
setup_stout50_north_6
setup_stout50_north_7
setup_stout50_north_8
setup_stout50_north_9
setup_stout50_south_1
setup_stout50_south_10
setup_stout50_south_11
setup_stout50_south_12
setup_stout50_south_13
setup_stout50_south_14
setup_stout50_south_15
setup_stout50_south_16
setup_stout50_south_17
setup_stout50_south_18
setup_stout50_south_19
setup_stout50_south_2
setup_stout50_south_20
setup_stout50_south_3
setup_stout50_south_4
setup_stout50_south_5
setup_stout50_south_6
setup_stout50_south_7
setup_stout50_south_8
setup_stout50_south_9
setup_wheat33_north_1
setup_wheat33_north_10
setup_wheat33_north_11
setup_wheat33_north_12
setup_wheat33_north_13
setup_wheat33_north_14
setup_wheat33_north_15
setup_wheat33_north_16
setup_wheat33_north_17
setup_wheat33_north_18
setup_wheat33_north_19
setup_wheat33_north_2
setup_wheat33_north_20
setup_wheat33_north_3
setup_wheat33_north_4
setup_wheat33_north_5
setup_wheat33_north_6
setup_wheat33_north_7
setup_wheat33_north_8
setup_wheat33_north_9
setup_wheat33_south_1
setup_wheat33_south_10
setup_wheat33_south_11
setup_wheat33_south_12
setup_wheat33_south_13
setup_wheat33_south_14
setup_wheat33_south_15
setup_wheat33_south_16
setup_wheat33_south_17
setup_wheat33_south_18
setup_wheat33_south_19
setup_wheat33_south_2
setup_wheat33_south_20
setup_wheat33_south_3
setup_wheat33_south_4
setup_wheat33_south_5
setup_wheat33_south_6
setup_wheat33_south_7
setup_wheat33_south_8
setup_wheat33_south_9
setup_wheat50_north_1
setup_wheat50_north_10
setup_wheat50_north_11
setup_wheat50_north_12
setup_wheat50_north_13
setup_wheat50_north_14
setup_wheat50_north_15
setup_wheat50_north_16
setup_wheat50_north_17
setup_wheat50_north_18
setup_wheat50_north_19
setup_wheat50_north_2
setup_wheat50_north_20
setup_wheat50_north_3
setup_wheat50_north_4
setup_wheat50_north_5
setup_wheat50_north_6
setup_wheat50_north_7
setup_wheat50_north_8
setup_wheat50_north_9
setup_wheat50_south_1
setup_wheat50_south_10
setup_wheat50_south_11
setup_wheat50_south_12
setup_wheat50_south_13
setup_wheat50_south_14
setup_wheat50_south_15
setup_wheat50_south_16
setup_wheat50_south_17
setup_wheat50_south_18
setup_wheat50_south_19
setup_wheat50_south_2
setup_wheat50_south_20
setup_wheat50_south_3
setup_wheat50_south_4
setup_wheat50_south_5
setup_wheat50_south_6
setup_wheat50_south_7
setup_wheat50_south_8
setup_wheat50_south_9
End
