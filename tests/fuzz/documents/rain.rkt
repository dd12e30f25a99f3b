#reader(lib"read.ss""wxme")WXME0108 ## 
 1 7 #"wxtext\0"
0 0 0 4 0 24 3 19 #"(define (rain days)"
0 0 14 3 14
(
 #" (apply max"
 #" \316\273"
) 0 0 24 29 3 #"))\n"
0 0
