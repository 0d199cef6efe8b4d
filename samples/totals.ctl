  OMIT COND=(22,5,CH,EQ,C'WEST')                 drop one region
  SORT FIELDS=(28,12,CH,A)                       order by item
  SUM FIELDS=(45,7,ZD)                           add up the cents
  OUTREC BUILD=(28,12,45,7,ZD,EDIT=(IIT.TT))     lay out each line
