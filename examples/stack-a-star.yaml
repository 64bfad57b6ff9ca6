# An overlay, to go after a scenario: the A* baseline.
planner:
  type: a-star
  # A new type replaces the whole block, so the clearance of the paper's worlds is given again.
  clearance: 0.25
controller: {type: cbf-qp}
