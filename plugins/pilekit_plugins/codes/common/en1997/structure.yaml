# en1997: the pile's section, bending and lateral resistance. A factor with no `confirmed_by` is unconfirmed.
# A parameter is a constant of the section's rules, in m and kPa; docs/methods/sections.md says what each does.
facts:
  casing: [permanent]
  links: [hoops, spiral]
  installation: [prebored]

actions:
  quasi-permanent:
    - {action: permanent, unfavourable: 1.0, favourable: 1.0, clause: &QUASI EN 1990:2002 Eq. 6.16b}
    - {action: variable, unfavourable: 1.0, clause: *QUASI}

combinations:
  - {name: "{case}", applies_to: [quasi-permanent], leading: quasi_permanent, accompanying: quasi_permanent, clause: *QUASI}

resistances:
  steel:
    - {name: steel, role: divide, value: 1.0, only: {material: steel}, clause: "EN 1993-1-1:2005 6.1, γM0", confirmed_by: &CODE "third-party code"}
  section:
    - {name: bars, role: divide, value: 1.15, only: {material: steel, pile_material: concrete, sense: tension}, clause: "EN 1992-1-1:2004 Table 2.1N, γs", confirmed_by: *CODE}
    - &CONCRETE {name: concrete, role: divide, value: 1.5, only: {material: concrete}, clause: "EN 1992-1-1:2004 Table 2.1N, γc", confirmed_by: *CODE}
    - &CAST_IN_PLACE {name: cast_in_place, role: divide, value: 1.1, only: {material: concrete, installation: [bored, cfa], casing: none}, clause: "EN 1992-1-1:2004 2.4.2.5, kf"}
    - {name: long_term, role: multiply, value: 0.85, only: {material: concrete, annex: uk}, clause: "UK NA to BS EN 1992-1-1:2004 3.1.6, αcc", confirmed_by: *CODE}
    - {name: timber, role: divide, value: 1.3, only: {material: timber}, clause: "EN 1995-1-1:2004 Table 2.3, γM"}
    - {name: timber_duration, role: multiply, value: 0.5, only: {material: timber}, clause: "EN 1995-1-1:2004 Table 3.1, kmod for permanent load when wet"}
    - &UNCASED_DIAMETER {name: uncased_diameter, role: parameter, value: 0.95, only: {material: concrete, installation: [bored, cfa], casing: none}, clause: "EN 1992-1-1:2004 2.3.4.2(2)", confirmed_by: "a design guide to EN 1992"}
    - {name: bars_in_compression, role: parameter, value: 0.8, clause: "EN 1992-1-1:2004 6.1(5): 400 MPa in B500 at a strain of 0.002"}
  precast:
    - {name: joint_loss, role: parameter, value: 0.05, when: {installation: driven}, only: {material: concrete}, clause: "Japanese practice, for each welded joint", confirmed_by: "a maker's table (Ando)"}
    - {name: joint_loss, role: parameter, value: 0.025, only: {material: concrete}, clause: "Korean practice, for a pre-bored pile"}
    - {name: slenderness_limit, role: parameter, value: 85, only: {material: concrete}, clause: "Korean practice for PHC piles: 1% is lost for each diameter beyond it"}
    - {name: counted_prestress, role: parameter, value: 10000, measured_in: kPa, only: {material: concrete}, clause: "all of the prestress, on the safe side"}
  steel_classes:
    - {name: class_2_tube, role: parameter, value: 70, clause: "EN 1993-1-1:2005 Table 5.2"}
    - {name: class_3_tube, role: parameter, value: 90, clause: "EN 1993-1-1:2005 Table 5.2"}
    - {name: class_2_flange, role: parameter, value: 10, clause: "EN 1993-1-1:2005 Table 5.2"}
    - {name: class_3_flange, role: parameter, value: 14, clause: "EN 1993-1-1:2005 Table 5.2"}
    - {name: class_2_web, role: parameter, value: 38, clause: "EN 1993-1-1:2005 Table 5.2"}
    - {name: class_3_web, role: parameter, value: 42, clause: "EN 1993-1-1:2005 Table 5.2"}
    - {name: shell_quality, role: parameter, value: 16, clause: "EN 1993-1-6:2007 Table D.2, Q for the lowest class of fabrication"}
    - {name: shell_buckling, role: parameter, value: 1.1, clause: "EN 1993-1-6:2007 8.5.2, γM1"}
  reinforced:
    - {name: bars, role: divide, value: 1.15, clause: "EN 1992-1-1:2004 Table 2.1N, γs", confirmed_by: "third-party code"}
    - {name: parabola_rectangle, role: parameter, value: 1.0, clause: "EN 1992-1-1:2004 3.1.7", confirmed_by: "structuralcodes 0.7.2"}
    - {name: least_eccentricity, role: parameter, value: 0.0333, clause: "EN 1992-1-1:2004 6.1(4), D/30"}
    - {name: initial_bow, role: parameter, value: 0.0025, clause: "EN 1992-1-1:2004 5.2(7), l0/400"}
    - {name: en_shear, role: parameter, value: 0.18, clause: "EN 1992-1-1:2004 6.2.2, CRd,c × γc; for stresses as multiples of 1 MPa", confirmed_by: "structuralcodes 0.7.2"}
    - {name: flattest_strut, role: parameter, value: 2.5, clause: "EN 1992-1-1:2004 6.2.3, cot θ"}
    - {name: hoop_efficiency, role: parameter, value: 0.785, clause: "π/4, for a circular link"}
    - {name: least_links, role: parameter, value: 0.08, clause: "EN 1992-1-1:2004 Eq. 9.5N; for stresses as multiples of 1 MPa", confirmed_by: "Blueprints"}
  plain:  # αcc,pl replaces αcc, and there are no bars
    - *CONCRETE
    - *CAST_IN_PLACE
    - *UNCASED_DIAMETER
    - {name: plain_compression, role: parameter, value: 0.6, when: {annex: uk}, clause: "UK NA to BS EN 1992-1-1:2004 12.3.1, αcc,pl"}
    - {name: plain_compression, role: parameter, value: 0.8, clause: "EN 1992-1-1:2004 12.3.1, αcc,pl"}
    - {name: plain_tension, role: parameter, value: 0.56, clause: "EN 1992-1-1:2004 12.3.1, 0.8 × 0.7 fctm"}
  cage:
    - {name: least_steel, role: parameter, value: 0.005, when: {installation: [bored, cfa]}, clause: "EN 1992-1-1:2004 Table 9.6N"}
    - {name: least_steel, role: parameter, value: 0.002, clause: "EN 1992-1-1:2004 Eq. 9.12N", confirmed_by: "Blueprints"}
    - {name: least_steel_plateau, role: parameter, value: 0.0025, measured_in: m2, only: {installation: [bored, cfa]}, clause: "EN 1992-1-1:2004 Table 9.6N"}
    - {name: most_steel, role: parameter, value: 0.04, clause: "EN 1992-1-1:2004 9.5.2(3)"}
    - {name: least_bars, role: parameter, value: 6, when: {installation: [bored, cfa]}, clause: "EN 1992-1-1:2004 9.8.5(3)", confirmed_by: "usingeurocodes.com"}
    - {name: least_bars, role: parameter, value: 4, clause: "EN 1992-1-1:2004 9.5.2(4)"}
    - {name: least_bar_diameter, role: parameter, value: 0.016, measured_in: m, when: {installation: [bored, cfa]}, clause: "EN 1992-1-1:2004 9.8.5(3)", confirmed_by: "usingeurocodes.com"}
    - {name: least_bar_diameter, role: parameter, value: 0.008, measured_in: m, clause: "EN 1992-1-1:2004 9.5.2(1)"}
    - {name: widest_bar_gap, role: parameter, value: 0.2, measured_in: m, only: {installation: [bored, cfa]}, clause: "EN 1992-1-1:2004 9.8.5(3)", confirmed_by: "usingeurocodes.com"}
    - {name: least_bar_gap, role: parameter, value: 0.08, measured_in: m, when: {installation: [bored, cfa]}, clause: "EN 1536, with aggregate of 20 mm"}
    - {name: least_bar_gap, role: parameter, value: 0.025, measured_in: m, clause: "EN 1992-1-1:2004 8.2(2)"}
    - {name: least_cover, role: parameter, value: 0.05, measured_in: m, only: {installation: [bored, cfa], casing: none}, clause: "EN 1536, the least for any size"}
    - {name: least_link_diameter, role: parameter, value: 0.006, measured_in: m, clause: "EN 1992-1-1:2004 9.5.3(1)"}
    - {name: widest_link_spacing, role: parameter, value: 0.4, measured_in: m, clause: "EN 1992-1-1:2004 9.5.3(3)"}
    - {name: link_spacing_in_bars, role: parameter, value: 20, clause: "EN 1992-1-1:2004 9.5.3(3)"}
  cracking:
    - {name: crack_duration, role: parameter, value: 0.4, clause: "EN 1992-1-1:2004 7.3.4, kt for a long-term load", confirmed_by: "structuralcodes 0.7.2"}
  column:
    - {name: imperfection, role: parameter, value: 0.49, clause: "EN 1993-1-1:2005 Table 6.1, curve c: a cold-formed tube, or an H about its weak axis"}
    - {name: member, role: divide, value: 1.1, only: {material: steel}, clause: "EN 1993-5:2007 5.1.1, γM1"}
