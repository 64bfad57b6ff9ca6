# An overlay, to go after a scenario: the LQR-RRT* baseline, which only checks for collisions.
planner:
  type: rrt-star
  # Uniform samples, the closest node and no smoothing, as published.
  guidance: 0
  nearest: closest
  shortcuts: 0
  steering: {type: lqr}
  constraints:
    - {type: collision-check}
controller: {type: cbf-qp}
