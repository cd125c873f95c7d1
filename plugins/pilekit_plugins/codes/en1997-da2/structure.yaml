# en1997-da2: the pile's section, bending and lateral resistance. A factor with no `confirmed_by` is unconfirmed.
limit_states:
  lateral:
    - {case: DA2, clause: "EN 1997-1:2004 7.7", actions: A1, resistances: R2-earth}
  section_axial:
    - {case: DA2, clause: "EN 1997-1:2004 7.8", actions: A1, resistances: [steel, section, steel_classes, precast]}
  bending: &BENDING
    - {case: DA2, clause: "EN 1997-1:2004 7.8, 9.7.6", actions: A1, when: {material: steel}, resistances: [steel, steel_classes]}
    - {case: DA2, clause: "EN 1995-1-1:2004 6.1.6, on the strength in compression", actions: A1, when: {material: timber}, resistances: section}
  bending_axial: *BENDING
  concrete_bending:
    - {case: DA2, clause: "EN 1992-1-1:2004 6.1", actions: A1, resistances: [section, reinforced]}
  concrete_shear:
    - {case: DA2, clause: "EN 1992-1-1:2004 6.2", actions: A1, resistances: [section, reinforced]}
  plain_concrete:
    - {case: DA2, clause: "EN 1992-1-1:2004 12.6", actions: A1, resistances: plain}
  concrete_buckling:
    - {case: DA2, clause: "EN 1992-1-1:2004 5.8", actions: A1, resistances: [section, reinforced]}
  buckling:
    - {case: DA2, clause: "EN 1997-1:2004 7.8", actions: A1, resistances: [section, column, steel_classes]}
  detailing:  # under factors, which may be what pulls the cage
    - {case: DA2, clause: "EN 1992-1-1:2004 9.5, 9.8.5", actions: A1, resistances: cage}
  crack_width:
    - {case: quasi-permanent, clause: "EN 1992-1-1:2004 7.3.4", actions: quasi-permanent, resistances: cracking}
