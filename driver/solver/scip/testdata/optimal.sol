solution status: optimal solution found
objective value:                                    8
x                                                   1 	(obj:2)
y                                                   2 	(obj:3)
