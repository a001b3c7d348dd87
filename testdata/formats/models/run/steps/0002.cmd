/usr/bin/cbc -import 0002.lp -preprocess off -ratioGap 0.0001 -randomCbcSeed 1 -randomSeed 1 -timeMode elapsed -seconds 20.81 -solve -solution 0002.out -saveSolution 0002.bin -quit
