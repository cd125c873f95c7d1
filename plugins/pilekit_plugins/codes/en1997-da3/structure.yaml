# en1997-da3: the pile's section, bending and lateral resistance. A factor with no `confirmed_by` is unconfirmed.
limit_states:
  lateral:
    - {case: DA3, clause: "EN 1997-1:2004 7.7", actions: DA3, materials: M2, resistances: R3-earth}
  section_axial:
    - {case: DA3, clause: "EN 1997-1:2004 7.8", actions: DA3, resistances: [steel, section, steel_classes, precast]}
  bending: &BENDING
    - {case: DA3, clause: "EN 1997-1:2004 7.8, 9.7.6", actions: DA3, materials: M2, when: {material: steel}, resistances: [steel, steel_classes]}
    - {case: DA3, clause: "EN 1995-1-1:2004 6.1.6, on the strength in compression", actions: DA3, materials: M2, when: {material: timber}, resistances: section}
  bending_axial: *BENDING
  concrete_bending:
    - {case: DA3, clause: "EN 1992-1-1:2004 6.1", actions: DA3, materials: M2, resistances: [section, reinforced]}
  concrete_shear:
    - {case: DA3, clause: "EN 1992-1-1:2004 6.2", actions: DA3, materials: M2, resistances: [section, reinforced]}
  plain_concrete:
    - {case: DA3, clause: "EN 1992-1-1:2004 12.6", actions: DA3, materials: M2, resistances: plain}
  concrete_buckling:
    - {case: DA3, clause: "EN 1992-1-1:2004 5.8", actions: DA3, materials: M2, resistances: [section, reinforced]}
  buckling:
    - {case: DA3, clause: "EN 1997-1:2004 7.8", actions: DA3, materials: M2, resistances: [section, column, steel_classes]}
  detailing:  # under factors, which may be what pulls the cage
    - {case: DA3, clause: "EN 1992-1-1:2004 9.5, 9.8.5", actions: DA3, resistances: cage}
  crack_width:
    - {case: quasi-permanent, clause: "EN 1992-1-1:2004 7.3.4", actions: quasi-permanent, resistances: cracking}
