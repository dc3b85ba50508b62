Creator "made up"
# A comment with a [ bracket
graph [
  label "Ring"
  node [ id 7 label "Oslo" Latitude 59.9 Longitude 10.7 graphics [ id 3 label "no" ] ]
  node [ id 8 label "S&#227;o Paulo" Latitude -23.5 Longitude -4.66E1 transponders 3 ]
  node [ id 9 label "Pune [west]" ]
  edge [ source 7 target 8 ]
  edge [ source 8 target 7 weight 2.5 ]
  edge [ source 8 target 9 count 3 ]
  edge [ source 9 target 9 ]
]
