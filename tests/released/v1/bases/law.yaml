format: 1
name: Our pensioners
source: Invented for the tests
first_age: 20
A: 0.0007
B: 5e-5
c: 10^0.04
