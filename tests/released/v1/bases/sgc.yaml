name: By s, g and c
s: 0.999
g: 0.9995
c: 1.1
