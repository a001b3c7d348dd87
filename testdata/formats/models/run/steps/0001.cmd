/usr/bin/cbc -import 0001.lp -preprocess off -ratioGap 0.0001 -randomCbcSeed 1 -randomSeed 1 -timeMode elapsed -seconds 13.084 -solve -solution 0001.out -saveSolution 0001.bin -quit
