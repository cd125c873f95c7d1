# en1997-da1: the pile's section, bending and lateral resistance. A factor with no `confirmed_by` is unconfirmed.
limit_states:
  lateral:
    - {case: DA1-C1, clause: "EN 1997-1:2004 7.7", actions: A1, resistances: R1-earth}
    - {case: DA1-C2, clause: "EN 1997-1:2004 7.7", actions: A2, materials: M2, resistances: R1-earth}
  section_axial:
    - {case: DA1-C1, clause: "EN 1997-1:2004 7.8", actions: A1, resistances: [steel, section, steel_classes, precast]}
    - {case: DA1-C2, clause: "EN 1997-1:2004 7.8", actions: A2, resistances: [steel, section, steel_classes, precast]}
  bending: &BENDING
    - {case: DA1-C1, clause: "EN 1997-1:2004 7.8, 9.7.6", actions: A1, when: {material: steel}, resistances: [steel, steel_classes]}
    - {case: DA1-C2, clause: "EN 1997-1:2004 7.8, 9.7.6", actions: A2, materials: M2, when: {material: steel}, resistances: [steel, steel_classes]}
    - {case: DA1-C1, clause: "EN 1995-1-1:2004 6.1.6, on the strength in compression", actions: A1, when: {material: timber}, resistances: section}
    - {case: DA1-C2, clause: "EN 1995-1-1:2004 6.1.6, on the strength in compression", actions: A2, materials: M2, when: {material: timber}, resistances: section}
  bending_axial: *BENDING
  concrete_bending:
    - {case: DA1-C1, clause: "EN 1992-1-1:2004 6.1", actions: A1, resistances: [section, reinforced]}
    - {case: DA1-C2, clause: "EN 1992-1-1:2004 6.1", actions: A2, materials: M2, resistances: [section, reinforced]}
  concrete_shear:
    - {case: DA1-C1, clause: "EN 1992-1-1:2004 6.2", actions: A1, resistances: [section, reinforced]}
    - {case: DA1-C2, clause: "EN 1992-1-1:2004 6.2", actions: A2, materials: M2, resistances: [section, reinforced]}
  plain_concrete:
    - {case: DA1-C1, clause: "EN 1992-1-1:2004 12.6", actions: A1, resistances: plain}
    - {case: DA1-C2, clause: "EN 1992-1-1:2004 12.6", actions: A2, materials: M2, resistances: plain}
  concrete_buckling:
    - {case: DA1-C1, clause: "EN 1992-1-1:2004 5.8", actions: A1, resistances: [section, reinforced]}
    - {case: DA1-C2, clause: "EN 1992-1-1:2004 5.8", actions: A2, materials: M2, resistances: [section, reinforced]}
  buckling:
    - {case: DA1-C1, clause: "EN 1997-1:2004 7.8", actions: A1, resistances: [section, column, steel_classes]}
    - {case: DA1-C2, clause: "EN 1997-1:2004 7.8", actions: A2, materials: M2, resistances: [section, column, steel_classes]}
  detailing:  # under factors, which may be what pulls the cage
    - {case: DA1-C1, clause: "EN 1992-1-1:2004 9.5, 9.8.5", actions: A1, resistances: cage}
  crack_width:
    - {case: quasi-permanent, clause: "EN 1992-1-1:2004 7.3.4", actions: quasi-permanent, resistances: cracking}
